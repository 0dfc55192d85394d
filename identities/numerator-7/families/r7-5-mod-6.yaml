source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 1, C = 1, D = 1
for: k >= 1
let:
  a: 6k - 1
decomposition: 7/a = 1/k + 1/a + 1/(k a)
