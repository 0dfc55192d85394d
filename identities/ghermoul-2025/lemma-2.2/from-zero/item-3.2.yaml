source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, item (3.2), extended to k = 0
note: The printed range starts at k = 1 and leaves out a = 2.
for: k >= 0
decomposition: 6/(6k + 2) = 1/(3k^2 + 4k + 1) + 1/(3k^2 + 4k + 1) + 1/(k + 1)
