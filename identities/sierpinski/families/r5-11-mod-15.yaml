source: Salez 2014, arXiv:1406.6307, equation (15a) with A = 1, B = 3, E = 4
for: k >= 1
let:
  a: 15k - 4
decomposition: 5/a = 1/(4k - 1) + 1/(3(4k - 1)) + 1/(3a(4k - 1))
