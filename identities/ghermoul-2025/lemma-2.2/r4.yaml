source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.2 for r = 4
note: With the families of the proof extended to k = 0.
for: a >= 2
given: a != 1 (mod 4)
covers: 4/a
using:
  - r4
  - from-zero
