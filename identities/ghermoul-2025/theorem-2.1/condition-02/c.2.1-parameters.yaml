source: Ghermoul 2025, arXiv:2508.07367, C.2.1, its parameters
for: x >= 0
let:
  c: 2
  s: 2 + 18x
  z: 1
  κ: 3 + 30x
show:
  - κ(5z + 1)/(5s - 1) = c
  - κ z - s = 1 + 12x
