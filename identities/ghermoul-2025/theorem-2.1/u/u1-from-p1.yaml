source: Ghermoul 2025, arXiv:2508.07367, the case u = 1 (mod 7), its parameters in p1
note: X, Y and Z are the arguments of p1.
for: x >= 0
let:
  X: 2
  Y: 1
  Z: 2 + 12x
show: Z(X(5Y - 1) - Y) - X = 12(7x + 1)
