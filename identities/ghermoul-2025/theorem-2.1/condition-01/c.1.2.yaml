source: Ghermoul 2025, arXiv:2508.07367, C.1.2, equation (19)
for: x >= 0
decomposition: 5/(1 + 5(5 + 12x)) = 1/(6(1 + 2x)(7 + 16x)) + 1/(6(7 + 16x)(13 + 30x)) + 1/(3(2 + 4x))
