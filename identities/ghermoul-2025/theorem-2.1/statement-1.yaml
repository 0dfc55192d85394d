source: Ghermoul 2025, arXiv:2508.07367, Theorem 2.1(1)
for: a >= 5
given: a != 1 (mod 5)
covers: 5/a
using: ../lemma-2.2/r5
