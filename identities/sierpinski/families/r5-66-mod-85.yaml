source: Salez 2014, arXiv:1406.6307, equation (15a) with A = 1, B = 17, E = 9
for: k >= 1
let:
  a: 85k - 19
decomposition: 5/a = 1/(2(9k - 2)) + 1/(34(9k - 2)) + 1/(17a(9k - 2))
