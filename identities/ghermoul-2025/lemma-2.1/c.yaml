source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.1(c), equations (5) and (9)
note: >
  Condition (5) allows c = 1, where equation (9) divides by zero. This happens only where q r + t < 0, which
  the lemma does not exclude. No range is printed for s and t, so they are any integers.
for: r >= 2, κ, z >= 1, s, t in Z
let:
  q: κ z - s
  c: κ(r z + 1)/(r s - t)
given:
  - q >= 1
  - c is integer
  - c >= 1
decomposition: r/(r q + t) = 1/(z(c - 1)(r q + t)) + 1/(κ z(c - 1)) + 1/(κ z)
expect: refuted
correction: c-corrected.yaml
