source: Salez 2014, arXiv:1406.6307, equation (15a) with A = 1, B = 2, E = 3
for: k >= 1
let:
  a: 14k - 5
decomposition: 7/a = 1/(3k - 1) + 1/(2(3k - 1)) + 1/(2a(3k - 1))
