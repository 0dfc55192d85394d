source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 26, D = 1, F = 69
for: k >= 0
let:
  a: 130k + 61
decomposition: 5/a = 1/(26(k + 1)) + 1/((k + 1)(49k + 23)) + 1/(26a(49k + 23))
