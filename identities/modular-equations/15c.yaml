source: Salez 2014, arXiv:1406.6307, equation (15c), with any numerator r in place of 4
for: r, n, B, D, F >= 1
let:
  C: (n + F)/(r B D)
  E: (r B^2 D + 1)/F
  A: C E - B
given:
  - r B D | n + F
  - F | r B^2 D + 1
decomposition: r/n = 1/(B C D) + 1/(A C D) + 1/(n A B D)
