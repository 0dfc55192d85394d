source: Ghermoul 2025, arXiv:2508.07367, the factored form of 5 p3 + 1, equations (26) and (27)
for: x, y >= 1
let:
  p3: x(10y - 7) - 6y + 4
show: 5p3 + 1 = (5x - 3)(10y - 7)
