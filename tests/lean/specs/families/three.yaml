decomposition: 4/3 = 1/1 + 1/3
