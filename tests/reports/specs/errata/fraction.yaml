for: n >= 1
decomposition: 4/n = 1/n + 1/((n + 1)/3) + 1/(n(n + 1)/3)
expect: refuted
