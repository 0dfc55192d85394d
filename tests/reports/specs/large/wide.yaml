for: width, λ_1, я >= 1
let:
  b: (width + 1)(width + 2)(λ_1 + 3)(λ_1 + 4)(я + 5)(я + 6)(width + 7)(λ_1 + 8)
decomposition: 1/b = 1/(b + 1) + 1/((b + 1)(width + 1)(width + 2)(λ_1 + 3)(λ_1 + 4)(я + 5)(я + 6)(width + 7)(λ_1 + 8))
