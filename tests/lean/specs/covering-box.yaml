for: 4 <= r <= 5, 20 <= n <= 26
covers: r/n
