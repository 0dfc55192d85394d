note: The multiples of 2.
for: k >= 1
decomposition: 6/(2k) = 1/k + 1/k + 1/k
