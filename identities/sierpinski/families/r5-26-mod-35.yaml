source: Salez 2014, arXiv:1406.6307, equation (15a) with A = 1, B = 7, E = 4
for: k >= 1
let:
  a: 35k - 9
decomposition: 5/a = 1/(2(4k - 1)) + 1/(14(4k - 1)) + 1/(7a(4k - 1))
