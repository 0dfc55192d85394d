source: Pomerance and Weingartner, arXiv:2511.16817, table 1, the numerator 12
for: a >= 2
covers: 12/a
except: 2, 3, 5, 7, 13, 25, 29, 31, 37, 73, 97, 193, 433, 577, 1129, 1657, 1873, 2521, 2593, 3433, 10369, 12049, 12241
sweep: 1e5
