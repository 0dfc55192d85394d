for: n in Z
let:
  b: floor(n/4)
show:
  - 4b <= n < 4b + 4
  - ceil(n/4) = -floor(-n/4)
  - floor(n) = ceil(n)
