source: Ghermoul 2025, arXiv:2508.07367, Theorem 2.1(2)
for: q >= 1
given: q != 0 (mod 12)
covers: 5/(5q + 1)
using:
  - condition-01/c.1.?.yaml
  - condition-02/c.2.?.yaml
