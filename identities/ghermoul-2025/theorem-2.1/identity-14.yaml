source: Ghermoul 2025, arXiv:2508.07367, equations (13) and (14)
note: The equation alone; its denominators may be fractions.
for: κ, z, s >= 1
let:
  q: κ z - s
  c: κ(5z + 1)/(5s - 1)
given: q >= 1
show: 5/(5q + 1) = 1/(κ z(c - 1)) + 1/(z(c - 1)(5q + 1)) + 1/(κ z)
