source: Ghermoul 2025, arXiv:2508.07367, Conjecture 1 for r = 6
for: a >= 2
covers: 6/a
sweep: 1e4
