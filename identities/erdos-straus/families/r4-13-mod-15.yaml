source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 2, C = 1, D = 2
for: k >= 1
let:
  a: 15k - 2
decomposition: 4/a = 1/(4k) + 1/(4a) + 1/(2k a)
