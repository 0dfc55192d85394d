source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.1(c), the remark after equation (9), corrected
note: The direction that holds, which is the one that the lemma needs.
for: r >= 2, κ, z >= 1, s, t in Z
let:
  q: κ z - s
  c: κ(r z + 1)/(r s - t)
  first: z(c - 1)(r q + t)
  second: κ z(c - 1)
given:
  - q >= 1
  - c is integer
  - c >= 1
show:
  - first is integer
  - second is integer
