note: The multiples of 17.
for: k >= 1
decomposition: 5/(17k) = 1/(4k) + 1/(34k) + 1/(68k)
