source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 1, C = 1, D = 1
for: k >= 1
let:
  a: 5k - 1
decomposition: 6/a = 1/k + 1/a + 1/(k a)
