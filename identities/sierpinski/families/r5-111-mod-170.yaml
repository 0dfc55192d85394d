source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 17, D = 2, F = 59
for: k >= 1
let:
  a: 170k - 59
decomposition: 5/a = 1/(34k) + 1/(2k(49k - 17)) + 1/(34a(49k - 17))
