source: Ghermoul 2025, arXiv:2508.07367, Remark 2, p3(x, 1), corrected
for: x >= 1
let:
  y: 1
  p3: x(10y - 7) - 6y + 4
show: p3 = 3x - 2
