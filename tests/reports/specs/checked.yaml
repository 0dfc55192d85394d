for: n >= 2
covers: 8/n
except: 2, 3, 11, 17, 131, 241
sweep: 10000
