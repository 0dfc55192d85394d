source: Ghermoul 2025, arXiv:2508.07367, C.1.4, equation (21)
for: x >= 0
decomposition: 5/(1 + 5(6 + 12x)) = 1/((7 + 12x)(8 + 15x)) + 1/((7 + 12x)(8 + 15x)(31 + 60x)) + 1/(7 + 12x)
