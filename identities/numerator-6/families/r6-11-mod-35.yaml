source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 2, C = 3, D = 1
for: k >= 0
let:
  a: 35k + 11
decomposition: 6/a = 1/(2(3k + 1)) + 1/(6a) + 1/(3a(3k + 1))
