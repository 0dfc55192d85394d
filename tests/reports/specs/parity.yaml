for: x in Z
show:
  - x(x + 1)/2 is integer
  - x^2 + 1 > 0
  - floor(x/2) + ceil(x/2) = x
