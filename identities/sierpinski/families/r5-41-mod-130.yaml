source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 13, D = 2, F = 89
for: k >= 0
let:
  a: 130k + 41
decomposition: 5/a = 1/(26(k + 1)) + 1/(2(k + 1)(19k + 6)) + 1/(26a(19k + 6))
