source: Ghermoul 2025, arXiv:2508.07367, Theorem 2.1(4)
for: v >= 1
let:
  q: 84v
given: v != 0 (mod 3)
covers: 5/(5q + 1)
using:
  - v/v?.yaml
