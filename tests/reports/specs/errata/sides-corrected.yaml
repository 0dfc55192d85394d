for: k >= 1
decomposition: 3/(3k - 1) = 1/k + 1/(k(3k - 1))
