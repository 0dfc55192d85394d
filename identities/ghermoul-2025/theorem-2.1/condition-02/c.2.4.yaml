source: Ghermoul 2025, arXiv:2508.07367, C.2.4, equation (31)
for: x >= 0
decomposition: 5/(1 + 5(11 + 12x)) = 1/(56 + 60x) + 1/(28 + 30x) + 1/(28 + 30x)
