source: Ghermoul 2025, arXiv:2508.07367, Remark 2, p1(1, 1, z)
for: z >= 1
let:
  x: 1
  y: 1
  p1: z(x(5y - 1) - y) - x
show: p1 = 3z - 1
