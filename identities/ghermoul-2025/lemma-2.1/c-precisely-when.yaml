source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.1(c), the remark after equation (9)
note: >
  Condition (5) is sufficient for integer denominators, but not necessary. The text says numerators, which
  are all 1; the denominators are meant.
for: r >= 2, κ, z >= 1, s, t in Z
let:
  q: κ z - s
  c: κ(r z + 1)/(r s - t)
  first: z(c - 1)(r q + t)
  second: κ z(c - 1)
given:
  - q >= 1
  - first >= 1
  - second >= 1
  - first is integer
  - second is integer
show: c is integer
expect: refuted
correction: c-precisely-when-corrected.yaml
