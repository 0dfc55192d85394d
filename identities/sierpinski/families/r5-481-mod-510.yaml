source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 17, D = 6, F = 29
for: k >= 1
let:
  a: 510k - 29
decomposition: 5/a = 1/(102k) + 1/(6k(299k - 17)) + 1/(102a(299k - 17))
