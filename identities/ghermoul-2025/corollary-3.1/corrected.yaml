source: Ghermoul 2025, arXiv:2508.07367, Corollary 3.1, corrected
for: q >= 1
given:
  - 5q + 1 is prime
  - q != 0 (mod 12)
covers: 5/(5q + 1)
using: ../theorem-2.1/condition-01/p1.yaml
