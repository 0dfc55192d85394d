note: Counted backwards, so that the exceptions lie in the last stage. It uses many kinds of condition.
for: t >= 1
let:
  q: 3(10^9 - t)
given:
  - 2 | t
  - t != 1, 2 (mod 7)
  - gcd(t, 11) = 1 or 0 < t <= 1000
covers: 5/(5q + 1)
using: p1.yaml
except: 999999992
sweep: 999999999
