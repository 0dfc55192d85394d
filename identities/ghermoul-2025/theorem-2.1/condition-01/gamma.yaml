source: Ghermoul 2025, arXiv:2508.07367, Condition 01, the integer γ
note: No formula is printed for γ; this is the only one possible.
for: z, s >= 1
let:
  c: (5z + 1)/(5s - 1)
  γ: (c + 1)/5
given:
  - c is integer
  - c >= 1
show:
  - γ is integer
  - γ >= 1
  - z = (5γ - 1)s - γ
