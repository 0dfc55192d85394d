source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.1(b), condition (4) is necessary
for: r >= 2, q, m, κ >= 1, t in Z
let:
  n: (κ + (m + 1)(q r + t))/(κ r) - q
  s: (κ + (m + 1)(q r + t))/(m r) - q
given:
  - n is integer
  - s is integer
show:
  - r m | (1 + m)(q r + t) + κ
  - r κ | (1 + m)(q r + t) + κ
