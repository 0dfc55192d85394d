for: r >= 2, k >= 1
decomposition: r/(r k + 1) = 1/k - 1/(k(r k + 1))
