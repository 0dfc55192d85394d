source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.2, the least denominator in item (3.5)
for: k >= 1
let:
  b: 6(k + 1)^2
  c: 6(k + 1)^2 (6k + 5)
  d: k + 1
show:
  - d = floor((6k + 5)/6) + 1
  - d <= b
  - d <= c
