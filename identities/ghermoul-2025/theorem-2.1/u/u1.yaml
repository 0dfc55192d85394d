source: Ghermoul 2025, arXiv:2508.07367, the case u = 1 (mod 7), equation (34)
for: x >= 0
decomposition: 5/(5(12(7x + 1)) + 1) = 1/(84x + 14) + 1/(7(48x + 7)(420x + 61)) + 1/(14(6x + 1)(48x + 7))
