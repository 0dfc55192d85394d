source: Salez 2014, arXiv:1406.6307, equation (14b) with A = 1, B = 2, E = 3
for: k >= 1
let:
  a: 14k - 3
decomposition: 7/a = 1/(2k) + 1/(k a) + 1/(2k a)
