source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2 for r = 6, with its printed ranges
note: The families start at k = 1 and so leave out a = 2, 3, 4 and 5. The lemma holds there all the same.
for: a >= 2
given: a != 1 (mod 6)
covers: 6/a
using: r6
expect: refuted
correction: r6.yaml
