note: The multiples of 2.
for: k >= 1
decomposition: 4/(2k) = 1/k + 1/k
