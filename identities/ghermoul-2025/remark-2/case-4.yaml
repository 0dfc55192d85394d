source: Ghermoul 2025, arXiv:2508.07367, Remark 2, case 4 of 4
note: No range is printed; this is the one that the cases of the proof need.
for: x >= 0
decomposition: 5/(5(3x + 1) + 1) = 1/(6(5x + 2)) + 1/(10x + 4) + 1/(5x + 2)
