source: Ghermoul 2025, arXiv:2508.07367, the case v = 1 (mod 3), p5 at y = 1
for: x >= 1
let:
  y: 1
  p5: 252x(5y - 4) + 421y - 337
show: p5 = 12(7(3x + 1))
