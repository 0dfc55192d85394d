source: Ghermoul 2025, arXiv:2508.07367, Conjecture 1 for r = 8, corrected
for: a >= 2
covers: 8/a
except: 2, 3, 11, 17, 131, 241
sweep: 1e4
