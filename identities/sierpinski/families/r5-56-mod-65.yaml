source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 13, D = 1, F = 9
for: k >= 1
let:
  a: 65k - 9
decomposition: 5/a = 1/(13k) + 1/(k(94k - 13)) + 1/(13a(94k - 13))
