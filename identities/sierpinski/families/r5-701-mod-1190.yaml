source: Salez 2014, arXiv:1406.6307, equation (15d) with C = 1, D = 7, F = 34
for: k >= 1
let:
  a: 1190k - 489
decomposition: 5/a = 1/(7(34k - 13)) + 1/(7(1190k^2 - 944k + 187)) + 1/(7a(34k - 13)(1190k^2 - 944k + 187))
