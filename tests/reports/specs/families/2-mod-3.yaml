for: n >= 2
given: n = 2 (mod 3)
decomposition: 4/n = 1/n + 1/((n + 1)/3) + 1/(n(n + 1)/3)
