source: Ghermoul 2025, arXiv:2508.07367, the case u = 2 (mod 7), equation (35), corrected
note: The family p4 at y = 1, as the text intends.
for: x >= 0
decomposition: 5/(5(12(7x + 2)) + 1) = 1/(2(3x + 1)(420x + 121)) + 1/(6(3x + 1)(28x + 9)(420x + 121)) + 1/(3(28x + 9))
