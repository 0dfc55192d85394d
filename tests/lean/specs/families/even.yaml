for: k >= 1
decomposition: 4/(2k) = 1/k + 2/(2k)
