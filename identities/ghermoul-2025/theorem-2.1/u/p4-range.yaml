source: Ghermoul 2025, arXiv:2508.07367, the case u = 2 (mod 7), with the printed range of p4
note: The family p4 starts at x = 1 and so leaves out a = 121.
for: a >= 2
given: a = 121 (mod 420)
covers: 5/a
using: p4.yaml
expect: refuted
correction: p4-from-zero.yaml
