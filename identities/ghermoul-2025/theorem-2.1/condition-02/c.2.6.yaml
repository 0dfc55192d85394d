source: Ghermoul 2025, arXiv:2508.07367, C.2.6, equation (33)
for: x >= 0
decomposition: 5/(1 + 5(7 + 12x)) = 1/(8(3 + 5x)) + 1/(24(3 + 5x)) + 1/(4(3 + 5x))
