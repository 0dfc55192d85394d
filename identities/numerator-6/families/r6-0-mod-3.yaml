note: The multiples of 3.
for: k >= 1
decomposition: 6/(3k) = 1/k + 1/k
