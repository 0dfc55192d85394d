source: Ghermoul 2025, arXiv:2508.07367, the factored form of 5 p5 + 1, in the case v = 1 (mod 3)
for: x, y >= 1
let:
  p5: 252x(5y - 4) + 421y - 337
show: 5p5 + 1 = (1260x + 421)(5y - 4)
