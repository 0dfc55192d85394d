source: Ghermoul 2025, arXiv:2508.07367, Remark 2, the first two cases replace C.1.1 to C.1.5
for: q >= 1
given: q = 2, 5, 6, 8, 10 (mod 12)
covers: 5/(5q + 1)
using:
  - case-1.yaml
  - case-2.yaml
