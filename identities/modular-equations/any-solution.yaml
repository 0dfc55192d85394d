note: Every solution, as a family. With its multiples it gives the class 0 modulo each solvable number.
for: r, n, b, c, d >= 1
given: r b c d = n(b c + b d + c d)
example: r = 3, n = 1, b = 1, c = 1, d = 1
decomposition: r/n = 1/b + 1/c + 1/d
