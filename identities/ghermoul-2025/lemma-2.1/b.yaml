source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.1(b), equations (2), (4) and (8)
note: The bounds on q + s and q + n are those printed under equation (2).
for: r >= 2, q, m, κ >= 1, t in Z
let:
  n: (κ + (m + 1)(q r + t))/(κ r) - q
  s: (κ + (m + 1)(q r + t))/(m r) - q
given:
  - q + s >= 1
  - q + n >= 1
  - r m | (1 + m)(q r + t) + κ
  - r κ | (1 + m)(q r + t) + κ
decomposition: r/(q r + t) = 1/((n + q)(q r + t)) + 1/(m(q + s)) + 1/(q + s)
