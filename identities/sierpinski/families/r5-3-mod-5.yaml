source: Salez 2014, arXiv:1406.6307, equation (14b) with A = 1, B = 1, E = 2
for: k >= 1
let:
  a: 5k - 2
decomposition: 5/a = 1/k + 1/(k a) + 1/(k a)
