for: k >= 1
let:
  n: 4k - 1
decomposition: 4/n = 1/k + 1/(k n)
