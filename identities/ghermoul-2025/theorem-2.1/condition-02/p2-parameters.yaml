source: Ghermoul 2025, arXiv:2508.07367, Condition 02, the parameters that give p2 in (24)
for: x, y >= 1
let:
  c_1: x - 1
  c_2: y - 1
  c: 2
  q: (1 + 3c_2) + (2 + 5c_2)c_1
  s: (2 + 3c_2) + (3 + 5c_2)c_1
  z: 1 + 2c_2
  κ: 3 + 5c_1
show:
  - κ(5z + 1)/(5s - 1) = c
  - κ z - s = q
  - q = x(5y - 3) - 2y + 1
