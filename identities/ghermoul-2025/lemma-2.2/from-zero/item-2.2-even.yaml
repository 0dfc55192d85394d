source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, item (2.2) for even k, extended to k = 0
note: The printed range starts at k = 1 and leaves out a = 2.
for: q >= 0
let:
  k: 2q
decomposition: 5/(5k + 2) = 1/(10q^2 + 7q + 1) + 1/(20q^2 + 14q + 2) + 1/(2q + 1)
