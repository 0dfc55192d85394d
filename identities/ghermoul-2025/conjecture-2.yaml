source: Ghermoul 2025, arXiv:2508.07367, Conjecture 2
note: Open. The bound is the paper's largest, 5q + 1 up to about 2*10^10.
for: q >= 1
given: 252 | q
covers: 5/(5q + 1)
using: theorem-2.1/condition-01/p1.yaml
sweep: 4e9
