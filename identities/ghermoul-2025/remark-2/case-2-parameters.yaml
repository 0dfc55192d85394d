source: Ghermoul 2025, arXiv:2508.07367, Remark 2, case 2 of 4, its parameters
for: x >= 0
let:
  c: 5x + 4
  s: 1
  z: 4x + 3
  κ: 1
show:
  - (5z + 1)/(5s - 1) = c
  - κ z - s = 4x + 2
