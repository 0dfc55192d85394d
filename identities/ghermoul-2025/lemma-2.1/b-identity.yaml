source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.1(b), equation (8) satisfies (2)
note: The equation alone, wherever its left side is defined; n and s may be fractions.
for: r >= 2, q, m, κ >= 1, t in Z
let:
  n: (κ + (m + 1)(q r + t))/(κ r) - q
  s: (κ + (m + 1)(q r + t))/(m r) - q
given:
  - q + s >= 1
  - q + n >= 1
  - q r + t != 0
show: r/(q r + t) = 1/((n + q)(q r + t)) + 1/(m(q + s)) + 1/(q + s)
