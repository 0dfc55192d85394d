source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 51, D = 1, F = 14
for: k >= 1
let:
  a: 255k - 14
decomposition: 5/a = 1/(51k) + 1/(k(929k - 51)) + 1/(51a(929k - 51))
