source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.2, the least denominator in item (2.2) for odd k
for: q >= 0
let:
  k: 2q + 1
  b: 10q^2 + 17q + 7
  c: 20q^2 + 34q + 14
  d: 2q + 2
show:
  - d = floor((5k + 2)/5) + 1
  - d <= b
  - d <= c
