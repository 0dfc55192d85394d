source: Ghermoul 2025, arXiv:2508.07367, C.1.1, its parameters
note: X, Y and Z are the arguments of p1.
for: x >= 0
let:
  X: 1
  Y: 1
  Z: 1 + 4x
show: Z(X(5Y - 1) - Y) - X = 2 + 12x
