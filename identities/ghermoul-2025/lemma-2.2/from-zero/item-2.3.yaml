source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, item (2.3), extended to k = 0
note: The printed range starts at k = 1 and leaves out a = 3.
for: k >= 0
decomposition: 5/(5k + 3) = 1/(5k^2 + 8k + 3) + 1/(5k^2 + 8k + 3) + 1/(k + 1)
