source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.2, the least denominator in item (1.3)
for: k >= 1
let:
  b: 4(k + 1)^2
  c: 4(k + 1)^2 (4k + 3)
  d: k + 1
show:
  - d = floor((4k + 3)/4) + 1
  - d <= b
  - d <= c
