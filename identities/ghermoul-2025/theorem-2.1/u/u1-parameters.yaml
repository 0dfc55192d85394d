source: Ghermoul 2025, arXiv:2508.07367, the case u = 1 (mod 7), its parameters in (14)
for: x >= 0
let:
  s: 2
  z: 7
  κ: 2 + 12x
  q: κ z - s
  c: κ(5z + 1)/(5s - 1)
show:
  - q = 12(7x + 1)
  - κ z = 84x + 14
  - z(c - 1)(5q + 1) = 7(48x + 7)(420x + 61)
  - κ z(c - 1) = 14(6x + 1)(48x + 7)
