source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.1(c), the solution of the system
for: r >= 2, κ, z >= 1, s, t in Z
let:
  β: κ z
  m: (κ + κ r z)/(r s - t) - 1
  α: z((κ + κ r z)/(r s - t) - 1)
  q: κ z - s
given: r s != t
show:
  - (m + 1)(q r + t) = κ(α r - 1)
  - α κ = β m
  - β = q + s
  - q + s = κ z
