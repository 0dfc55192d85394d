source: Ghermoul 2025, arXiv:2508.07367, the case u = 2 (mod 7), p4 at y = 1
for: x >= 1
let:
  y: 1
  p4: -97 + 121y + 84x(-4 + 5y)
show: p4 = 12(7x + 2)
