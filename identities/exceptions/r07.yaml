source: Pomerance and Weingartner, arXiv:2511.16817, table 1, the numerator 7
for: a >= 2
covers: 7/a
except: 2
sweep: 1e4
