source: Ghermoul 2025, arXiv:2508.07367, Remark 2, case 2 of 4
for: y >= 1
decomposition: 5/(5(4y - 2) + 1) = 1/((4y - 1)(5y - 2)) + 1/((4y - 1)(5y - 2)(20y - 9)) + 1/(4y - 1)
