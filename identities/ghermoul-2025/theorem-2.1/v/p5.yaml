source: Ghermoul 2025, arXiv:2508.07367, the family p5, in the case v = 1 (mod 3)
for: x, y >= 1
let:
  p5: 252x(5y - 4) + 421y - 337
decomposition: 5/(5p5 + 1) = 1/((126x + 43)(140x + 47)(1260x + 421)(5y - 4)) + 1/(2(126x + 43)(140x + 47)(5y - 4)) + 1/(2(126x + 43)(5y - 4))
