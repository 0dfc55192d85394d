source: Ghermoul 2025, arXiv:2508.07367, Conjecture 1 for r = 5
note: Sierpiński's conjecture, which is open.
for: a >= 2
covers: 5/a
sweep: 1e4
