source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, item (3.4)
for: k >= 1
decomposition: 6/(6k + 4) = 1/(3(k + 1)^2) + 1/(3(k + 1)^2 (3k + 2)) + 1/(k + 1)
