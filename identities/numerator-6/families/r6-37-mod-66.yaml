source: Salez 2014, arXiv:1406.6307, equation (15d) with C = 1, D = 1, F = 11
for: k >= 1
let:
  a: 66k - 29
decomposition: 6/a = 1/(11k - 3) + 1/(66k^2 - 47k + 8) + 1/(a(11k - 3)(66k^2 - 47k + 8))
