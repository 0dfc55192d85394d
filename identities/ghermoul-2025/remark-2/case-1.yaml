source: Ghermoul 2025, arXiv:2508.07367, Remark 2, case 1 of 4
for: z >= 1
decomposition: 5/(5(3z - 1) + 1) = 1/(3z(4z - 1)) + 1/(3(4z - 1)(15z - 4)) + 1/(3z)
