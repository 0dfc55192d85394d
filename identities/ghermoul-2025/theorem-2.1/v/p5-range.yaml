source: Ghermoul 2025, arXiv:2508.07367, the case v = 1 (mod 3), with the printed range of p5
note: The family p5 starts at x = 1 and so leaves out a = 421.
for: a >= 2
given: a = 421 (mod 1260)
covers: 5/a
using: p5.yaml
expect: refuted
correction: p5-from-zero.yaml
