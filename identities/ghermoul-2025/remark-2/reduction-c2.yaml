source: Ghermoul 2025, arXiv:2508.07367, Remark 2, the last two cases replace C.2.1 to C.2.6
for: q >= 1
given: q = 1, 3, 4, 7, 9, 11 (mod 12)
covers: 5/(5q + 1)
using:
  - case-3.yaml
  - case-4.yaml
