source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, item (3.1), corrected
note: The three terms of items (1.1) and (2.1) serve here too.
for: k >= 1
let:
  b: (k + 1)^2
  c: k(k + 1)^2
  d: k + 1
decomposition: 6/(6k) = 1/b + 1/c + 1/d
show:
  - d = floor(6k/6) + 1
  - d <= b
  - d <= c
