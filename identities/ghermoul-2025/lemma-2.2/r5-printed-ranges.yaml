source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2 for r = 5, with its printed ranges
note: The families start at k = 1 and so leave out a = 2, 3 and 4. The lemma holds there all the same.
for: a >= 2
given: a != 1 (mod 5)
covers: 5/a
using: r5
expect: refuted
correction: r5.yaml
