source: Ghermoul 2025, arXiv:2508.07367, Corollary 3.1
note: The corollary names p3 where it means p1. The formula printed beside the name is that of p1.
for: q >= 1
given:
  - 5q + 1 is prime
  - q != 0 (mod 12)
covers: 5/(5q + 1)
using: ../theorem-2.1/condition-02/p3.yaml
expect: refuted
correction: corrected.yaml
