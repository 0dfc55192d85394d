source: Pomerance and Weingartner, arXiv:2511.16817, table 1, the numerator 9
for: a >= 2
covers: 9/a
except: 2, 5, 11, 19
sweep: 1e4
