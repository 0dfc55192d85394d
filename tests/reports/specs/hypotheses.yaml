for: κ, b, e, n >= 1
given:
  - 4κ b | n + e
  - e | κ + b
let:
  c: (κ + b)/e
  d: (n + e)/(4κ b)
decomposition: 4/n = 1/(κ b d) + 1/(κ c d n) + 1/(b c d n)
