source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.1(d) at (r, t) = (5, 1)
note: Condition (6) allows fractions as denominators also in the case that the paper uses.
for: κ, β, s >= 1
let:
  r: 5
  t: 1
  q: β - s
  c: β(κ + β r)/(κ(r s - t))
  m: (κ + β r)/(r s - t) - 1
given:
  - q >= 1
  - c is integer
  - c >= 1
decomposition: r/(r q + t) = 1/β + 1/((β/κ)m(r q + t)) + 1/(β m)
expect: refuted
correction: d-corrected.yaml
