# want: proved
for: a, b, c >= 1
decomposition: 4/(4 a b c - a - b) = 1/(a b c) + 1/(a c (4 a b c - a - b)) + 1/(b c (4 a b c - a - b))
