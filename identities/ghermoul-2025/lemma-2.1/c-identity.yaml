source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.1(c), equation (9)
note: The equation alone, wherever nothing in it divides by zero.
for: r >= 2, κ, z >= 1, s, t in Z
let:
  q: κ z - s
  c: κ(r z + 1)/(r s - t)
given:
  - r q + t != 0
  - c != 1
show: r/(r q + t) = 1/(z(c - 1)(r q + t)) + 1/(κ z(c - 1)) + 1/(κ z)
