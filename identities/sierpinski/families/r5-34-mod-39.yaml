source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 1, C = 8, D = 1
for: k >= 1
let:
  a: 39k - 5
decomposition: 5/a = 1/(8k - 1) + 1/(8a) + 1/(8a(8k - 1))
