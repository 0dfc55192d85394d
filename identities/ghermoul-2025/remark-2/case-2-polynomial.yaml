source: Ghermoul 2025, arXiv:2508.07367, Remark 2, p1(1, y, 1)
for: y >= 1
let:
  x: 1
  z: 1
  p1: z(x(5y - 1) - y) - x
show: p1 = 4y - 2
