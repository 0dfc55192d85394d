source: Salez 2014, arXiv:1406.6307, equation (14a) with B = 1, C = 6, D = 4
for: k >= 1
let:
  a: 119k - 20
decomposition: 5/a = 1/(4(6k - 1)) + 1/(24a) + 1/(24a(6k - 1))
