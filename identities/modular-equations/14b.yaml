source: Salez 2014, arXiv:1406.6307, equation (14b), with any numerator r in place of 4
for: r, n, A, B, E >= 1
let:
  C: (A + B)/E
  D: (n + E)/(r A B)
given:
  - r A B | n + E
  - E | A + B
decomposition: r/n = 1/(A B D) + 1/(n B C D) + 1/(n A C D)
