source: Ghermoul 2025, arXiv:2508.07367, the family p1
for: x, y, z >= 1
let:
  q: z(x(5y - 1) - y) - x
  m: x(5y - 1) - y
  n: (5y - 1)z - 1
decomposition: 5/(5q + 1) = 1/(m n (5q + 1)) + 1/(z m n) + 1/(z m)
