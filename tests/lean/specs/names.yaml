source: |
  <script>alert(1)</script> \input{x} $x$ a|b -/ theorem broken : False := by decide /- «a»
  theorem second_line : False := by decide
note: "tab\t return\r theorem third : False := by decide \e[2J -/"
for: λ, Σ, fun, Int, Rat, IsInteger, Checker, sorry, x_1, é, ж, b, r >= 1
let:
  at: (λ Σ + fun) Int
  Prop: at/Rat
  gives_x: gcd(IsInteger, Checker)
given: Prop is integer
show:
  - at + sorry + x_1 + é + ж + b + r > 0
  - gives_x >= 0
