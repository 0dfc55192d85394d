source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, item (3.3)
for: k >= 1
decomposition: 6/(6k + 3) = 1/(2(k + 1)^2) + 1/(2(k + 1)^2 (2k + 1)) + 1/(k + 1)
