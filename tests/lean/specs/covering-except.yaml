for: n >= 2
given: n != 1 (mod 4)
covers: 4/n
using: families
except: 7
