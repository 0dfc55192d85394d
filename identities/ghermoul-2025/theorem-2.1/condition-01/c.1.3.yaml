source: Ghermoul 2025, arXiv:2508.07367, C.1.3, equation (20)
for: x >= 0
decomposition: 5/(1 + 5(8 + 12x)) = 1/(3(3 + 4x)(11 + 16x)) + 1/(3(11 + 16x)(41 + 60x)) + 1/(3(3 + 4x))
