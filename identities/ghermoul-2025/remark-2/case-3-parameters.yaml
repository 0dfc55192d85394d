source: Ghermoul 2025, arXiv:2508.07367, Remark 2, case 3 of 4, its parameters
for: x >= 0
let:
  c: 2
  s: 3x + 2
  z: 1
  κ: 5x + 3
show:
  - κ(5z + 1)/(5s - 1) = c
  - κ z - s = 2x + 1
