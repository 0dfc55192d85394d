source: Salez 2014, arXiv:1406.6307, equation (15a), with any numerator r in place of 4
for: r, n, A, B, E >= 1
let:
  C: (A + B)/E
  D: (n E + 1)/(r A B)
given:
  - r A B | n E + 1
  - E | A + B
decomposition: r/n = 1/(B C D) + 1/(A C D) + 1/(n A B D)
