source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 1, C = 3, D = 1
for: k >= 1
let:
  a: 14k - 5
decomposition: 5/a = 1/(3k - 1) + 1/(3a) + 1/(3a(3k - 1))
