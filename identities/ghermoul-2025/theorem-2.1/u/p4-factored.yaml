source: Ghermoul 2025, arXiv:2508.07367, the factored form of 5 p4 + 1, in the case u = 2 (mod 7)
for: x, y >= 1
let:
  p4: -97 + 121y + 84x(-4 + 5y)
show: 5p4 + 1 = (420x + 121)(5y - 4)
