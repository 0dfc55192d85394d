source: Salez 2014, arXiv:1406.6307, equation (14b) with A = 1, B = 7, E = 4
for: k >= 1
let:
  a: 35k - 4
decomposition: 5/a = 1/(7k) + 1/(2k a) + 1/(14k a)
