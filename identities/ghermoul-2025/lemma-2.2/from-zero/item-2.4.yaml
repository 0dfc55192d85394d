source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, item (2.4), extended to k = 0
note: The printed range starts at k = 1 and leaves out a = 4.
for: k >= 0
decomposition: 5/(5k + 4) = 1/(5(k + 1)^2 (5k + 4)) + 1/(5(k + 1)^2) + 1/(k + 1)
