source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 1, C = 2, D = 2
for: k >= 0
let:
  a: 15k + 7
decomposition: 4/a = 1/(2(2k + 1)) + 1/(4a) + 1/(4a(2k + 1))
