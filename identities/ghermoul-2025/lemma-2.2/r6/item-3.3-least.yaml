source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.2, the least denominator in item (3.3)
for: k >= 1
let:
  b: 2(k + 1)^2
  c: 2(k + 1)^2 (2k + 1)
  d: k + 1
show:
  - d = floor((6k + 3)/6) + 1
  - d <= b
  - d <= c
