source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 1, C = 2, D = 4
for: k >= 0
let:
  a: 39k + 19
decomposition: 5/a = 1/(4(2k + 1)) + 1/(8a) + 1/(8a(2k + 1))
