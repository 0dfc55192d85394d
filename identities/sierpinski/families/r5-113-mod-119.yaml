source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 6, C = 1, D = 4
for: k >= 1
let:
  a: 119k - 6
decomposition: 5/a = 1/(24k) + 1/(24a) + 1/(4k a)
