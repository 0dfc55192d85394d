source: Salez 2014, arXiv:1406.6307, equation (15d) with C = 1, D = 1, F = 5
for: k >= 0
let:
  a: 30k + 7
decomposition: 6/a = 1/(5k + 2) + 1/(30k^2 + 19k + 3) + 1/(a(5k + 2)(30k^2 + 19k + 3))
