for: b >= 2
given: b != 1 (mod 12)
covers: 4/b
