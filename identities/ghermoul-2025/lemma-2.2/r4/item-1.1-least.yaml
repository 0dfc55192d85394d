source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.2, the least denominator in item (1.1)
for: k >= 1
let:
  b: (k + 1)^2
  c: k(k + 1)^2
  d: k + 1
show:
  - d = floor(4k/4) + 1
  - d <= b
  - d <= c
