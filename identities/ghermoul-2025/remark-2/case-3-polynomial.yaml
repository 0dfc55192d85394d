source: Ghermoul 2025, arXiv:2508.07367, Remark 2, p2(x, 1)
for: x >= 1
let:
  y: 1
  p2: x(5y - 3) - 2y + 1
show: p2 = 2x - 1
