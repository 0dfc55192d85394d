for: r, m, d >= 1
given: d | m
decomposition: r/(r m/d) = d/m
