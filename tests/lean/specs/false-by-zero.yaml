note: True in Lean's arithmetic, where 0/0 is 0.
for: x >= 0
show: x^2/x = x
expect: refuted
