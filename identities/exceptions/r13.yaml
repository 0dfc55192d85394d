source: Pomerance and Weingartner, arXiv:2511.16817, table 1, the numerator 13
for: a >= 2
covers: 13/a
except: 2, 3, 4, 5, 7, 14, 53, 61, 67, 79, 211, 281
sweep: 1e4
