source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 51, D = 1, F = 929
for: k >= 0
let:
  a: 255k + 91
decomposition: 5/a = 1/(51(k + 4)) + 1/((k + 4)(14k + 5)) + 1/(51a(14k + 5))
