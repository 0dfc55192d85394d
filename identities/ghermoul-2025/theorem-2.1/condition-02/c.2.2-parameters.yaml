source: Ghermoul 2025, arXiv:2508.07367, C.2.2, its parameters
for: x >= 0
let:
  c: 2
  s: 2(7 + 9x)
  z: 1
  κ: 23 + 30x
show:
  - κ(5z + 1)/(5s - 1) = c
  - κ z - s = 9 + 12x
