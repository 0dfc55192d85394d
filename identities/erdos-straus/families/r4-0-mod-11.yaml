note: The multiples of 11.
for: k >= 1
decomposition: 4/(11k) = 1/(3k) + 1/(33k)
