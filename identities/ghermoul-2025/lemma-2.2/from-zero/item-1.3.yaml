source: Ghermoul 2025, arXiv:2508.07367, proof of Lemma 2.2, item (1.3), extended to k = 0
note: The printed range starts at k = 1 and leaves out a = 3.
for: k >= 0
decomposition: 4/(4k + 3) = 1/(4(k + 1)^2) + 1/(4(k + 1)^2 (4k + 3)) + 1/(k + 1)
