source: Ghermoul 2025, arXiv:2508.07367, Condition 01, equations (14) and (15)
note: The c of equation (15) is not the quotient in (14), which is κ c.
for: κ, z, s >= 1
let:
  q: κ z - s
  c: (5z + 1)/(5s - 1)
given:
  - q >= 1
  - c is integer
  - c >= 1
decomposition: 5/(5q + 1) = 1/(κ z(κ c - 1)) + 1/(z(κ c - 1)(5q + 1)) + 1/(κ z)
