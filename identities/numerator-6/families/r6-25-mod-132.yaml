source: Salez 2014, arXiv:1406.6307, equation (15d) with C = 2, D = 1, F = 11
for: k >= 0
let:
  a: 132k + 25
decomposition: 6/a = 1/(2(11k + 3)) + 1/(2(132k^2 + 61k + 7)) + 1/(a(11k + 3)(132k^2 + 61k + 7))
