for: n >= 2
given: n != 1, 9 (mod 12)
covers: 4/n
using: families
