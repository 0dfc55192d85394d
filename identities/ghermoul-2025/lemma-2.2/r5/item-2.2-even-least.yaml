source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.2, the least denominator in item (2.2) for even k
for: q >= 1
let:
  k: 2q
  b: 10q^2 + 7q + 1
  c: 20q^2 + 14q + 2
  d: 2q + 1
show:
  - d = floor((5k + 2)/5) + 1
  - d <= b
  - d <= c
