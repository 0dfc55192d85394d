source: Salez 2014, arXiv:1406.6307, equation (15d), with any numerator r in place of 4
for: r, n, C, D, F >= 1
let:
  B: (n + F)/(r C D)
  A: (n B + C)/F
given:
  - r C D | n + F
  - F | n^2 + r C^2 D
  - gcd(r C D, F) = 1
decomposition: r/n = 1/(B C D) + 1/(A C D) + 1/(n A B D)
