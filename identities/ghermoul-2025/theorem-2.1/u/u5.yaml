source: Ghermoul 2025, arXiv:2508.07367, the case u = 5 (mod 7), equation (38)
note: The range is that of Theorem 2.1(3).
for: x >= 0
decomposition: 5/(5(12(7x + 5)) + 1) = 1/(2520x^2 + 3714x + 1368) + 1/(14(4x + 3)(60x + 43)(105x + 76)) + 1/(84x + 63)
