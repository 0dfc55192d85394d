for: n >= 0, d >= 1
show: d floor(n/d) <= n
