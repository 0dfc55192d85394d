source: Ghermoul 2025, arXiv:2508.07367, the case v = 2 (mod 3), equation (41)
note: No range is printed beside this display; Theorem 2.1(4) needs it from x = 0.
for: x >= 0
decomposition: 5/(5(12(7(3x + 2))) + 1) = 1/((28x + 19)(1260x + 841)) + 1/(2(28x + 19)(126x + 85)(1260x + 841)) + 1/(252x + 170)
