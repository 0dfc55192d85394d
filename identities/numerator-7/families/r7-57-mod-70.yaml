source: Salez 2014, arXiv:1406.6307, equation (15c) with B = 5, D = 2, F = 13
for: k >= 1
let:
  a: 70k - 13
decomposition: 7/a = 1/(10k) + 1/(2k(27k - 5)) + 1/(10a(27k - 5))
