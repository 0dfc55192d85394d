source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 2, C = 1, D = 1
for: k >= 1
let:
  a: 11k - 2
decomposition: 6/a = 1/(2k) + 1/(2a) + 1/(k a)
