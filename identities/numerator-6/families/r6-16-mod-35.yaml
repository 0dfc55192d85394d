source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 3, C = 2, D = 1
for: k >= 0
let:
  a: 35k + 16
decomposition: 6/a = 1/(3(2k + 1)) + 1/(6a) + 1/(2a(2k + 1))
