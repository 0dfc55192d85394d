source: Ghermoul 2025, arXiv:2508.07367, the factored form of 5 p2 + 1, equations (24) and (25)
for: x, y >= 1
let:
  p2: x(5y - 3) - 2y + 1
show: 5p2 + 1 = (5x - 2)(5y - 3)
