show: 91 is prime or gcd(1/2, 2) = 1
expect: refuted
