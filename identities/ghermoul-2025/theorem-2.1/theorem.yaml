source: Ghermoul 2025, arXiv:2508.07367, Theorem 2.1 as a whole, as the conclusion states it
note: With equation (35) corrected, and the families of Lemma 2.2 extended to k = 0.
for: a >= 2
given: a != 1 (mod 1260)
covers: 5/a
using:
  - ../lemma-2.2/r5
  - ../lemma-2.2/from-zero
  - condition-01/c.1.?.yaml
  - condition-02/c.2.?.yaml
  - u/u?.yaml
  - u/u2-corrected.yaml
  - v/v?.yaml
