source: Salez 2014, arXiv:1406.6307, equation (14c), with any numerator r in place of 4
for: r, n, B, D, E >= 1
let:
  C: (n + E + r B^2 D)/(r B D E)
  A: C E - B
given:
  - r B D E | n + E + r B^2 D
decomposition: r/n = 1/(A B D) + 1/(n B C D) + 1/(n A C D)
