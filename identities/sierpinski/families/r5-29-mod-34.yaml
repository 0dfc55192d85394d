source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 1, C = 7, D = 1
for: k >= 1
let:
  a: 34k - 5
decomposition: 5/a = 1/(7k - 1) + 1/(7a) + 1/(7a(7k - 1))
