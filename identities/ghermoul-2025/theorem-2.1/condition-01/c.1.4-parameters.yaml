source: Ghermoul 2025, arXiv:2508.07367, C.1.4, its parameters
note: X, Y and Z are the arguments of p1.
for: x >= 0
let:
  X: 1
  Y: 2 + 3x
  Z: 1
show: Z(X(5Y - 1) - Y) - X = 6 + 12x
