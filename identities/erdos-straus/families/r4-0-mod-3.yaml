note: The multiples of 3.
for: k >= 1
decomposition: 4/(3k) = 1/k + 1/(3k)
