source: Ghermoul 2025, arXiv:2508.07367, Remark 2, p3(x, 1)
note: The value of p3(x, 1) is 3x - 2, not 3x - 1.
for: x >= 1
let:
  y: 1
  p3: x(10y - 7) - 6y + 4
show: p3 = 3x - 1
expect: refuted
correction: case-4-polynomial-corrected.yaml
