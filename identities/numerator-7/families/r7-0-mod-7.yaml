note: The multiples of 7.
for: k >= 1
decomposition: 7/(7k) = 1/(2k) + 1/(2k)
