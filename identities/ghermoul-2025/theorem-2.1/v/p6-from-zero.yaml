source: Ghermoul 2025, arXiv:2508.07367, the family p6, extended to x = 0
for: x >= 0, y >= 1
let:
  p6: 252x(5y - 4) + 841y - 673
decomposition: 5/(5p6 + 1) = 1/((28x + 19)(1260x + 841)(5y - 4)) + 1/(2(28x + 19)(126x + 85)(1260x + 841)(5y - 4)) + 1/(2(126x + 85)(5y - 4))
