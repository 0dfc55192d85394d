source: Ghermoul 2025, arXiv:2508.07367, the case u = 4 (mod 7), equation (37)
note: The range is that of Theorem 2.1(3).
for: x >= 0
decomposition: 5/(5(12(7x + 4)) + 1) = 1/(8820x^2 + 10353x + 3038) + 1/((12x + 7)(105x + 62)(420x + 241)) + 1/(84x + 49)
