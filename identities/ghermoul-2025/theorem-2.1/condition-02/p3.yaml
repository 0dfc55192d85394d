source: Ghermoul 2025, arXiv:2508.07367, the family p3, equations (26) and (27)
for: x, y >= 1
let:
  p3: x(10y - 7) - 6y + 4
decomposition: 5/(5p3 + 1) = 1/(2(5x - 3)(30y^2 - 41y + 14)) + 1/(30x y - 20x - 18y + 12) + 1/(15x y - 10x - 9y + 6)
