source: Ghermoul 2025, arXiv:2508.07367, C.2.5, equation (32)
for: x >= 0
decomposition: 5/(1 + 5(4 + 12x)) = 1/(6(7 + 20x)) + 1/(14 + 40x) + 1/(7 + 20x)
