for: x, y >= 1
show: (x + y + 1)^20 = (x + y)^20
