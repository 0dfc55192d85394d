for: p >= 5
given: p is prime
show: p = 1, -1 (mod 6)
