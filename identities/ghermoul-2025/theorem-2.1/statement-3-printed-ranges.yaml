source: Ghermoul 2025, arXiv:2508.07367, Theorem 2.1(3), by the true families with their printed ranges
note: None of the true families reaches a = 121 within its printed range. Equation (35), once corrected, does.
for: a >= 2
given:
  - a = 1 (mod 60)
  - a != 1 (mod 420)
covers: 5/a
using:
  - condition-01/p1.yaml
  - condition-02/p?.yaml
  - u/p4.yaml
  - v/p?.yaml
  - u/u?.yaml
expect: refuted
correction: statement-3.yaml
