note: The multiples of 2.
for: k >= 1
decomposition: 5/(2k) = 1/k + 1/k + 1/(2k)
