source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 14, D = 1, F = 107
for: k >= 1
let:
  a: 84k - 23
decomposition: 6/a = 1/(14(k + 1)) + 1/((11k - 3)(k + 1)) + 1/(14a(11k - 3))
