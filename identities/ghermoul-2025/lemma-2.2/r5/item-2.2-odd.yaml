source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, item (2.2) for odd k
for: q >= 0
let:
  k: 2q + 1
decomposition: 5/(5k + 2) = 1/(10q^2 + 17q + 7) + 1/(20q^2 + 34q + 14) + 1/(2q + 2)
