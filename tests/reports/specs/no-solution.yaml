for: n >= 4
covers: 8/n
sweep: 100
