for: n >= 1
given: n = 0 (mod 2)
show:
  - gcd(21n + 4, 14n + 3) = 1
  - gcd(n/2, n/2 + 1) = 1
