for: x, y in Z
show:
  - x^2 + y^2 >= 2x y
  - x^2 - 7x + 13 >= 1
  - 6 | x^3 - x
