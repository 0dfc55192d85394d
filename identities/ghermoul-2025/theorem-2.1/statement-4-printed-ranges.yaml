source: Ghermoul 2025, arXiv:2508.07367, Theorem 2.1(4), by p1, p5 and p6 with their printed ranges
note: The values 421 and 841, which p5 and p6 leave out, come from p1(2, 5, 2) and p1(2, 4, 5).
for: a >= 2
given: a = 421, 841 (mod 1260)
covers: 5/a
using:
  - condition-01/p1.yaml
  - v/p?.yaml
