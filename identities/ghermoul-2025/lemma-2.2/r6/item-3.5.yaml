source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, item (3.5)
for: k >= 1
decomposition: 6/(6k + 5) = 1/(6(k + 1)^2) + 1/(6(k + 1)^2 (6k + 5)) + 1/(k + 1)
