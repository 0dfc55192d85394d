source: Pomerance and Weingartner, arXiv:2511.16817, table 1, the numerator 11
for: a >= 2
covers: 11/a
except: 2, 3, 4, 37
sweep: 1e4
