source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, item (1.1)
for: k >= 1
decomposition: 4/(4k) = 1/(k + 1)^2 + 1/(k(k + 1)^2) + 1/(k + 1)
show: 4/(4k) = 1/k
