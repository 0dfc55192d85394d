source: Salez 2014, arXiv:1406.6307, equation (14b) with A = 1, B = 1, E = 1
for: k >= 1
let:
  a: 4k - 1
decomposition: 4/a = 1/k + 1/(k a)
