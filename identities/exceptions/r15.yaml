source: Pomerance and Weingartner, arXiv:2511.16817, table 1, the numerator 15
for: a >= 2
covers: 15/a
except: 2, 3, 4, 8, 16, 17, 19, 23, 31, 34, 47, 53, 61, 79, 113, 122, 137, 151, 197, 226, 233, 271, 541, 1103, 1171, 1367, 4201, 6301, 12601, 16831, 20521
sweep: 1e5
