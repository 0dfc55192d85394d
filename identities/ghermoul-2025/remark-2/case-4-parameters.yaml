source: Ghermoul 2025, arXiv:2508.07367, Remark 2, case 4 of 4, its parameters
note: The printed κ = 5x + 3 should be 5x + 2. The display itself is right.
for: x >= 0
let:
  c: 3
  s: 2x + 1
  z: 1
  κ: 5x + 3
show:
  - κ(5z + 1)/(5s - 1) = c
  - κ z - s = 3x + 1
expect: refuted
correction: case-4-parameters-corrected.yaml
