source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 2, D = 1, F = 5
for: k >= 1
let:
  a: 12k - 5
decomposition: 6/a = 1/(2k) + 1/(k(5k - 2)) + 1/(2a(5k - 2))
