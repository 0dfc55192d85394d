source: Ghermoul 2025, arXiv:2508.07367, C.2.2, equation (29)
for: x >= 0
decomposition: 5/(1 + 5(9 + 12x)) = 1/(46 + 60x) + 1/(23 + 30x) + 1/(23 + 30x)
