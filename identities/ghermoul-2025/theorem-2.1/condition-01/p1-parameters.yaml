source: Ghermoul 2025, arXiv:2508.07367, Condition 01, the parameters that give p1 in (16)
note: The z of Condition 01 is called w here, since p1 has a z of its own.
for: x, y, z >= 1
let:
  s: x
  γ: y
  κ: z
  w: (5γ - 1)s - γ
  p1: z(x(5y - 1) - y) - x
show:
  - (5w + 1)/(5s - 1) is integer
  - κ w - s = p1
