source: Ghermoul 2025, arXiv:2508.07367, C.1.1, equation (18)
for: x >= 0
decomposition: 5/(1 + 5(2 + 12x)) = 1/(3(1 + 4x)(3 + 16x)) + 1/(3(3 + 16x)(11 + 60x)) + 1/(3(1 + 4x))
