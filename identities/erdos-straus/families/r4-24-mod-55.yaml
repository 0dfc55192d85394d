source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 7, C = 2, D = 1
for: k >= 0
let:
  a: 55k + 24
decomposition: 4/a = 1/(7(2k + 1)) + 1/(14a) + 1/(2a(2k + 1))
