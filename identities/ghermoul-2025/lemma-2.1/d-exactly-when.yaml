source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.1(d), the remark after equation (10)
note: >
  Condition (6) is not necessary for integer denominators. That it is not sufficient either is shown by
  d.yaml.
for: r >= 2, κ, β >= 1, s, t in Z
let:
  q: β - s
  c: β(κ + β r)/(κ(r s - t))
  m: (κ + β r)/(r s - t) - 1
  second: (β/κ)m(r q + t)
  third: β m
given:
  - q >= 1
  - second >= 1
  - third >= 1
  - second is integer
  - third is integer
show: c is integer
expect: refuted
correction: d-exactly-when-corrected.yaml
