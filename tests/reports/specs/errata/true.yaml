decomposition: 1/2 = 1/3 + 1/6
expect: refuted
