source: Ghermoul 2025, arXiv:2508.07367, Conjecture 1 for r = 7, corrected
for: a >= 2
covers: 7/a
except: 2
sweep: 1e4
