source: Ghermoul 2025, arXiv:2508.07367, C.2.5, its parameters
for: x >= 0
let:
  c: 3
  s: 3 + 8x
  z: 1
  κ: 7 + 20x
show:
  - κ(5z + 1)/(5s - 1) = c
  - κ z - s = 4 + 12x
