source: Ghermoul 2025, arXiv:2508.07367, Condition 02, equations (14) and (23)
for: κ, z, s >= 1
let:
  q: κ z - s
  c: κ(5z + 1)/(5s - 1)
given:
  - q >= 1
  - c is integer
  - c >= 1
decomposition: 5/(5q + 1) = 1/(κ z(c - 1)) + 1/(z(c - 1)(5q + 1)) + 1/(κ z)
