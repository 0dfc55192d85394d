source: Ghermoul 2025, arXiv:2508.07367, C.2.4, its parameters
note: The printed parameters give q = 3 + 4x, not 11 + 12x. Equation (31) itself is right.
for: x >= 0
let:
  c: 2
  s: 5 + 6x
  z: 1
  κ: 8 + 10x
show:
  - κ(5z + 1)/(5s - 1) = c
  - κ z - s = 11 + 12x
expect: refuted
correction: c.2.4-parameters-corrected.yaml
