source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2 for r = 4, with its printed ranges
note: The families start at k = 1 and so leave out a = 2 and 3. The lemma holds there all the same.
for: a >= 2
given: a != 1 (mod 4)
covers: 4/a
using: r4
expect: refuted
correction: r4.yaml
