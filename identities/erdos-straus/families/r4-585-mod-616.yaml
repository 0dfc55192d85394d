source: Salez 2014, arXiv:1406.6307, equation (14b) with A = 1, B = 154, E = 31
for: k >= 1
let:
  a: 616k - 31
decomposition: 4/a = 1/(154k) + 1/(5k a) + 1/(770k a)
