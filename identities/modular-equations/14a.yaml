source: Salez 2014, arXiv:1406.6307, equation (14a), with any numerator r in place of 4
for: r, n, B, C, D >= 1
let:
  A: (B + n C)/(r B C D - 1)
given:
  - r B C D - 1 | B + n C
decomposition: r/n = 1/(A B D) + 1/(n B C D) + 1/(n A C D)
