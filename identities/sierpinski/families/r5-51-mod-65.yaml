source: Salez 2014, arXiv:1406.6307, equation (15a) with A = 1, B = 13, E = 14
for: k >= 1
let:
  a: 65k - 14
decomposition: 5/a = 1/(14k - 3) + 1/(13(14k - 3)) + 1/(13a(14k - 3))
