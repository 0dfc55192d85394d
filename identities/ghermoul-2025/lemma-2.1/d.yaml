source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.1(d), equations (6) and (10)
note: >
  Condition (6) does not make the denominators of (10) positive integers. The lemma names z where β is
  meant. No range is printed for s and t, so they are any integers.
for: r >= 2, κ, β >= 1, s, t in Z
let:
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
