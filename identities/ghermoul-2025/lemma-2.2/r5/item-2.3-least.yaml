source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.2, the least denominator in item (2.3)
for: k >= 1
let:
  b: 5k^2 + 8k + 3
  c: 5k^2 + 8k + 3
  d: k + 1
show:
  - d = floor((5k + 3)/5) + 1
  - d <= b
  - d <= c
