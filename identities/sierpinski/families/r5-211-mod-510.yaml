source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 17, D = 6, F = 299
for: k >= 0
let:
  a: 510k + 211
decomposition: 5/a = 1/(102(k + 1)) + 1/(6(k + 1)(29k + 12)) + 1/(102a(29k + 12))
