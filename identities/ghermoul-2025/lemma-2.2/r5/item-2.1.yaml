source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, item (2.1)
for: k >= 1
decomposition: 5/(5k) = 1/(k + 1)^2 + 1/(k(k + 1)^2) + 1/(k + 1)
show: 5/(5k) = 1/k
