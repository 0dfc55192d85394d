source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 26, D = 1, F = 49
for: k >= 1
let:
  a: 130k - 49
decomposition: 5/a = 1/(26k) + 1/(k(69k - 26)) + 1/(26a(69k - 26))
