source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 2, C = 1, D = 4
for: k >= 1
let:
  a: 39k - 2
decomposition: 5/a = 1/(8k) + 1/(8a) + 1/(4k a)
