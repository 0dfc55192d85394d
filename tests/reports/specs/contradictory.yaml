for: x >= 1
given: x < 0
show: x = 5
