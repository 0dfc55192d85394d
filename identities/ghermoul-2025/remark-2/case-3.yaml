source: Ghermoul 2025, arXiv:2508.07367, Remark 2, case 3 of 4
note: No range is printed; this is the one that the cases of the proof need.
for: x >= 0
decomposition: 5/(5(2x + 1) + 1) = 1/(10x + 6) + 1/(5x + 3) + 1/(5x + 3)
