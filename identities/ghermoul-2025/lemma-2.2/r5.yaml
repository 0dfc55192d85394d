source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.2 for r = 5
note: With the families of the proof extended to k = 0.
for: a >= 2
given: a != 1 (mod 5)
covers: 5/a
using:
  - r5
  - from-zero
