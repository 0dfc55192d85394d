note: The sides are equal, but a denominator is no integer.
for: n >= 1
decomposition: 2/n = 1/(n/2)
expect: refuted
