note: The multiples of 7.
for: k >= 1
decomposition: 6/(7k) = 1/(2k) + 1/(3k) + 1/(42k)
