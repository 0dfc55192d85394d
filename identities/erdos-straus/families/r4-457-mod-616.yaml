source: Salez 2014, arXiv:1406.6307, equation (15a) with A = 1, B = 154, E = 31
for: k >= 1
let:
  a: 616k - 159
decomposition: 4/a = 1/(5(31k - 8)) + 1/(770(31k - 8)) + 1/(154a(31k - 8))
