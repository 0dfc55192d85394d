source: Salez 2014, arXiv:1406.6307, equation (15b), with any numerator r in place of 4
for: r, n, B, C, F >= 1
let:
  A: (n B + C)/F
  D: (n + F)/(r B C)
given:
  - r B C | n + F
  - F | n B + C
decomposition: r/n = 1/(B C D) + 1/(A C D) + 1/(n A B D)
