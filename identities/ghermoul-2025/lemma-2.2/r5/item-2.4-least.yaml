source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.2, the least denominator in item (2.4)
for: k >= 1
let:
  b: 5(k + 1)^2 (5k + 4)
  c: 5(k + 1)^2
  d: k + 1
show:
  - d = floor((5k + 4)/5) + 1
  - d <= b
  - d <= c
