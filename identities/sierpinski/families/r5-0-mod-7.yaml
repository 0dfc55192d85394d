note: The multiples of 7.
for: k >= 1
decomposition: 5/(7k) = 1/(2k) + 1/(7k) + 1/(14k)
