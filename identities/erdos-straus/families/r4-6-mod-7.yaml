source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 1, C = 1, D = 2
for: k >= 1
let:
  a: 7k - 1
decomposition: 4/a = 1/(2k) + 1/(2a) + 1/(2k a)
