for: k >= 1
decomposition: 3/(6k + 1) = 1/(2k + 1) + 1/((2k + 1)(4k + 1)) + 1/((4k + 1)(6k + 1))
denominators: distinct, odd
