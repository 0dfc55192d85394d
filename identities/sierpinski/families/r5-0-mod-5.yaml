note: The multiples of 5.
for: k >= 1
decomposition: 5/(5k) = 1/(2k) + 1/(2k)
