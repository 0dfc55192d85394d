source: Ghermoul 2025, arXiv:2508.07367, the case u = 6 (mod 7), equation (39)
note: The range is that of Theorem 2.1(3).
for: x >= 0
decomposition: 5/(5(12(7x + 6)) + 1) = 1/(2520x^2 + 4434x + 1950) + 1/(2(15x + 13)(28x + 25)(420x + 361)) + 1/(84x + 75)
