for: n >= 2
covers: 4/n
using: families
