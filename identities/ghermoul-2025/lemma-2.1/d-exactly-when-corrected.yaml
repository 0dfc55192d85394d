source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.1(d), the remark after equation (10), corrected
note: A condition that is sufficient.
for: r >= 2, κ, β >= 1, s, t in Z
let:
  q: β - s
  m: (κ + r(β - s) + t)/(r s - t)
  α: β(κ + r(β - s) + t)/(κ(r s - t))
  second: (β/κ)m(r q + t)
  third: β m
given:
  - q >= 1
  - m is integer
  - m >= 1
  - α is integer
show:
  - second is integer
  - third is integer
