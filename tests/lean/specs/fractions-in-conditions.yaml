for: x >= 1, t <= -1
given:
  - x/2 | 3x
  - x/2 != 0, 2 (mod 4)
  - 1/t < 0 or x > 5
show:
  - x/2 = 1 (mod 2)
  - t^(-2) > 0
  - x/t <= 0
  - x is integer
  - 2 - 3 < 0
