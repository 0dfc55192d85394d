source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 13, D = 2, F = 19
for: k >= 1
let:
  a: 130k - 19
decomposition: 5/a = 1/(26k) + 1/(2k(89k - 13)) + 1/(26a(89k - 13))
