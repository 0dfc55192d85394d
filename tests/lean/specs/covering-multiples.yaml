for: n >= 2
given: n = 0 (mod 2) or 3 | n
covers: 4/n
using: [families/even.yaml, families/three.yaml]
multiples: true
