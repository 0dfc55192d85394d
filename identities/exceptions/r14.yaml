source: Pomerance and Weingartner, arXiv:2511.16817, table 1, the numerator 14
for: a >= 2
covers: 14/a
except: 2, 3, 4, 5, 17, 19, 29, 59, 257, 353, 841
sweep: 1e4
