source: Ghermoul 2025, arXiv:2508.07367, Remark 2, case 4 of 4, its parameters, corrected
for: x >= 0
let:
  c: 3
  s: 2x + 1
  z: 1
  κ: 5x + 2
show:
  - κ(5z + 1)/(5s - 1) = c
  - κ z - s = 3x + 1
