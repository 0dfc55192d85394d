source: Ghermoul 2025, arXiv:2508.07367, C.2.3, its parameters
for: x >= 0
let:
  c: 2
  s: 5 + 18x
  z: 1
  κ: 8 + 30x
show:
  - κ(5z + 1)/(5s - 1) = c
  - κ z - s = 3 + 12x
