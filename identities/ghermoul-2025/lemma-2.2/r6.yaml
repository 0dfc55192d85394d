source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.2 for r = 6
note: With the families of the proof extended to k = 0.
for: a >= 2
given: a != 1 (mod 6)
covers: 6/a
using:
  - r6
  - from-zero
