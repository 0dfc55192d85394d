source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 1, C = 1, D = 7
for: k >= 1
let:
  a: 34k - 1
decomposition: 5/a = 1/(7k) + 1/(7a) + 1/(7k a)
