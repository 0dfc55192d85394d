source: Ghermoul 2025, arXiv:2508.07367, Remark 2, case 1 of 4, its parameters
for: x >= 0
let:
  c: 4
  s: 1
  z: 3
  κ: x + 1
show:
  - (5z + 1)/(5s - 1) = c
  - κ z - s = 3x + 2
