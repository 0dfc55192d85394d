source: Ghermoul 2025, arXiv:2508.07367, the family p4, extended to x = 0
for: x >= 0, y >= 1
let:
  p4: -97 + 121y + 84x(-4 + 5y)
decomposition: 5/(5p4 + 1) = 1/(2(3x + 1)(420x + 121)(5y - 4)) + 1/(6(3x + 1)(28x + 9)(420x + 121)(5y - 4)) + 1/(3(28x + 9)(5y - 4))
