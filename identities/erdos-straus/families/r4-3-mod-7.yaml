source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 1, C = 2, D = 1
for: k >= 0
let:
  a: 7k + 3
decomposition: 4/a = 1/(2k + 1) + 1/(2a) + 1/(2a(2k + 1))
