source: Ghermoul 2025, arXiv:2508.07367, the case v = 1 (mod 3), equation (40)
note: No range is printed beside this display; Theorem 2.1(4) needs it from x = 0.
for: x >= 0
decomposition: 5/(5(12(7(3x + 1))) + 1) = 1/((126x + 43)(140x + 47)(1260x + 421)) + 1/(35280x^2 + 23884x + 4042) + 1/(252x + 86)
