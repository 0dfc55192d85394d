source: Ghermoul 2025, arXiv:2508.07367, Conjecture 1 for r = 4
note: The Erdős–Straus conjecture, which is open.
for: a >= 2
covers: 4/a
sweep: 1e4
