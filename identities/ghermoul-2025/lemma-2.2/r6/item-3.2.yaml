source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, item (3.2)
for: k >= 1
decomposition: 6/(6k + 2) = 1/(3k^2 + 4k + 1) + 1/(3k^2 + 4k + 1) + 1/(k + 1)
