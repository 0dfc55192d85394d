source: Ghermoul 2025, arXiv:2508.07367, the case v = 2 (mod 3), with the printed range of p6
note: The family p6 starts at x = 1 and so leaves out a = 841.
for: a >= 2
given: a = 841 (mod 1260)
covers: 5/a
using: p6.yaml
expect: refuted
correction: p6-from-zero.yaml
