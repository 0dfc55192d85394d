for: x, y, width, λ_1, я >= 1
let:
  b: (x + 1)(x + 2)(y + 3)(y + 4)(width + 5)(λ_1 + 6)(я + 7)(x y + 8)(x y + 9)(x + y + 10)(x + y + 11)
decomposition: 1/b = 1/(b + 1) + 1/((b + 1)(x + 1)(x + 2)(y + 3)(y + 4)(width + 5)(λ_1 + 6)(я + 7)(x y + 8)(x y + 9)(x + y + 10)(x + y + 11))
