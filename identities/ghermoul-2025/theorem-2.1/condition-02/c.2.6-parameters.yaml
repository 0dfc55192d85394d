source: Ghermoul 2025, arXiv:2508.07367, C.2.6, its parameters
for: x >= 0
let:
  c: 3
  s: 5 + 8x
  z: 1
  κ: 4(3 + 5x)
show:
  - κ(5z + 1)/(5s - 1) = c
  - κ z - s = 7 + 12x
