source: Ghermoul 2025, arXiv:2508.07367, Theorem 2.1(3)
note: With equation (35) corrected.
for: u >= 1
let:
  q: 12u
given: u != 0 (mod 7)
covers: 5/(5q + 1)
using:
  - u/u?.yaml
  - u/u2-corrected.yaml
