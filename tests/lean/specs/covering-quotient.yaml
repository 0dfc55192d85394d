for: k, d >= 1
covers: 4/(2k d/d)
using: families/even.yaml
