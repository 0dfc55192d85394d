note: The multiples of 5.
for: k >= 1
decomposition: 4/(5k) = 1/(2k) + 1/(5k) + 1/(10k)
