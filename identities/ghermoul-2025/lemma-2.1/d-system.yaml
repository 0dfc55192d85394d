source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.1(d), the solution of the system
for: r >= 2, κ, β >= 1, s, t in Z
let:
  q: β - s
  m: (κ + r(β - s) + t)/(r s - t)
  α: β(κ + r(β - s) + t)/(κ(r s - t))
given: r s != t
show:
  - (m + 1)(q r + t) = κ(α r - 1)
  - α κ = β m
  - β = q + s
