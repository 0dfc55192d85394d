source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.1(a), equation (7)
for: r >= 2, q, m, κ >= 1, t, s, n in Z
given:
  - q + s >= 1
  - q + n >= 1
  - (m + 1)(q r + t)/(r(n + q) - 1) = m(q + s)/(n + q) = κ
show: κ = m(r s - t) - (q r + t)
