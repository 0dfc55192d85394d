source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.2, the least denominator in item (3.2)
for: k >= 1
let:
  b: 3k^2 + 4k + 1
  c: 3k^2 + 4k + 1
  d: k + 1
show:
  - d = floor((6k + 2)/6) + 1
  - d <= b
  - d <= c
