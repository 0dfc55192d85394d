source: Ghermoul 2025, arXiv:2508.07367, C.2.3, equation (30)
for: x >= 0
decomposition: 5/(1 + 5(3 + 12x)) = 1/(16 + 60x) + 1/(8 + 30x) + 1/(8 + 30x)
