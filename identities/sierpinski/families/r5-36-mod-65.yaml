source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 13, D = 1, F = 94
for: k >= 1
let:
  a: 65k - 29
decomposition: 5/a = 1/(13(k + 1)) + 1/((9k - 4)(k + 1)) + 1/(13a(9k - 4))
