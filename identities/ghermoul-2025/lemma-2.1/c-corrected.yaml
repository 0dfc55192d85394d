source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.1(c), corrected
note: With the hypothesis that the denominator q r + t is positive.
for: r >= 2, κ, z >= 1, s, t in Z
let:
  q: κ z - s
  c: κ(r z + 1)/(r s - t)
given:
  - q >= 1
  - c is integer
  - c >= 1
  - q r + t >= 1
decomposition: r/(r q + t) = 1/(z(c - 1)(r q + t)) + 1/(κ z(c - 1)) + 1/(κ z)
