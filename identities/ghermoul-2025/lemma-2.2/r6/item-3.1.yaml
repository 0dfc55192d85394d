source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, item (3.1)
for: k >= 1
decomposition: 6/(6k) = 1/k
