source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 14, D = 1, F = 11
for: k >= 1
let:
  a: 84k - 11
decomposition: 6/a = 1/(14k) + 1/(k(107k - 14)) + 1/(14a(107k - 14))
