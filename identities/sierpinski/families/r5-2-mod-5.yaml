source: Salez 2014, arXiv:1406.6307, equation (15a) with A = 1, B = 1, E = 2
for: k >= 0
let:
  a: 5k + 2
decomposition: 5/a = 1/(2k + 1) + 1/(2k + 1) + 1/(a(2k + 1))
