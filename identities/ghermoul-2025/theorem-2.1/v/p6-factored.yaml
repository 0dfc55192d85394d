source: Ghermoul 2025, arXiv:2508.07367, the factored form of 5 p6 + 1, in the case v = 2 (mod 3)
for: x, y >= 1
let:
  p6: 252x(5y - 4) + 841y - 673
show: 5p6 + 1 = (1260x + 841)(5y - 4)
