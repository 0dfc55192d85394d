source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.2, the least denominator in item (3.4)
for: k >= 1
let:
  b: 3(k + 1)^2
  c: 3(k + 1)^2 (3k + 2)
  d: k + 1
show:
  - d = floor((6k + 4)/6) + 1
  - d <= b
  - d <= c
