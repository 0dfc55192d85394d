source: Ghermoul 2025, arXiv:2508.07367, C.1.5, equation (22)
for: x >= 0
decomposition: 5/(1 + 5(10 + 12x)) = 1/((11 + 12x)(13 + 15x)) + 1/(3(11 + 12x)(13 + 15x)(17 + 20x)) + 1/(11 + 12x)
