for: 0 <= n < 10, -1 <= m <= 1
show:
  - n^2 + n + 41 is prime
  - (n^2 + n + 17)(m^2 + 1)/(m^2 + 1) is prime
