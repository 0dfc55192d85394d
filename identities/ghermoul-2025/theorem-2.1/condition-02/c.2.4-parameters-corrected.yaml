source: Ghermoul 2025, arXiv:2508.07367, C.2.4, its parameters, corrected
note: The printed parameters, with 3x + 2 in place of x.
for: x >= 0
let:
  c: 2
  s: 17 + 18x
  z: 1
  κ: 28 + 30x
show:
  - κ(5z + 1)/(5s - 1) = c
  - κ z - s = 11 + 12x
