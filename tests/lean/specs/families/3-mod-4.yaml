for: n >= 11
let:
  b: floor(n/4) + 1
given: n = 3 (mod 4)
decomposition: 4/n = 1/b + 1/(n b)
