note: The multiples of 11.
for: k >= 1
decomposition: 6/(11k) = 1/(2k) + 1/(22k)
