source: Salez 2014, arXiv:1406.6307, equation (14b) with A = 1, B = 17, E = 9
for: k >= 1
let:
  a: 85k - 9
decomposition: 5/a = 1/(17k) + 1/(2k a) + 1/(34k a)
