note: The multiples of 13.
for: k >= 1
decomposition: 5/(13k) = 1/(3k) + 1/(39k) + 1/(39k)
