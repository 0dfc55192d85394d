# want: proved
for: p >= 3
given: [p is prime, p = 3 (mod 4)]
decomposition: 4/p = 1/((p + 1)/4) + 1/(p (p + 1)/4)
