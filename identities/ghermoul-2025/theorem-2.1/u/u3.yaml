source: Ghermoul 2025, arXiv:2508.07367, the case u = 3 (mod 7), equation (36)
note: The range is that of Theorem 2.1(3).
for: x >= 0
decomposition: 5/(5(12(7x + 3)) + 1) = 1/(84x + 39) + 1/(3(28x + 13)(30x + 13)(420x + 181)) + 1/(3(28x + 13)(30x + 13))
