source: Pomerance and Weingartner, arXiv:2511.16817, table 1, the numerator 10
for: a >= 2
covers: 10/a
except: 2, 3, 7, 11, 43, 61, 67, 181
sweep: 1e4
