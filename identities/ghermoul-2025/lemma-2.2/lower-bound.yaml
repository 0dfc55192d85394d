source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, the bound after equation (12)
for: r, a >= 2, b, c, d >= 1
given: r/a = 1/b + 1/c + 1/d
show:
  - d > a/r
  - d >= floor(a/r) + 1
