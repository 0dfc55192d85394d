source: Pomerance and Weingartner, arXiv:2511.16817, table 1, the numerator 8
for: a >= 2
covers: 8/a
except: 2, 3, 11, 17, 131, 241
sweep: 1e4
