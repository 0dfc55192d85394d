source: Ghermoul 2025, arXiv:2508.07367, C.2.1, equation (28)
for: x >= 0
decomposition: 5/(1 + 5(1 + 12x)) = 1/(6 + 60x) + 1/(3 + 30x) + 1/(3 + 30x)
