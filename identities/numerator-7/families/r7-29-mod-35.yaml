source: Salez 2014, arXiv:1406.6307, equation (15a) with A = 1, B = 5, E = 6
for: k >= 1
let:
  a: 35k - 6
decomposition: 7/a = 1/(6k - 1) + 1/(5(6k - 1)) + 1/(5a(6k - 1))
