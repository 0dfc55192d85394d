source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.1(d), equation (10)
note: The equation alone, wherever nothing in it divides by zero.
for: r >= 2, κ, β >= 1, s, t in Z
let:
  q: β - s
  m: (κ + β r)/(r s - t) - 1
given:
  - r q + t != 0
  - m != 0
show: r/(r q + t) = 1/β + 1/((β/κ)m(r q + t)) + 1/(β m)
