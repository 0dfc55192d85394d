source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 2, C = 7, D = 1
for: k >= 1
let:
  a: 55k - 16
decomposition: 4/a = 1/(2(7k - 2)) + 1/(14a) + 1/(7a(7k - 2))
