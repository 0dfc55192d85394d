source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.1(d), corrected
note: In place of condition (6), the m and α of the proof are integers, and m is positive.
for: r >= 2, κ, β >= 1, s, t in Z
let:
  q: β - s
  m: (κ + r(β - s) + t)/(r s - t)
  α: β(κ + r(β - s) + t)/(κ(r s - t))
given:
  - q >= 1
  - m is integer
  - m >= 1
  - α is integer
decomposition: r/(r q + t) = 1/β + 1/((β/κ)m(r q + t)) + 1/(β m)
