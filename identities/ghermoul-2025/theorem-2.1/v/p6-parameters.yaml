source: Ghermoul 2025, arXiv:2508.07367, the case v = 2 (mod 3), p6 at y = 1
for: x >= 1
let:
  y: 1
  p6: 252x(5y - 4) + 841y - 673
show: p6 = 12(7(3x + 2))
