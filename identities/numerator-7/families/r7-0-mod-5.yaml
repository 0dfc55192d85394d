note: The multiples of 5.
for: k >= 1
decomposition: 7/(5k) = 1/k + 1/(5k) + 1/(5k)
