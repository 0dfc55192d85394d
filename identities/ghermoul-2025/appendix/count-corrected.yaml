source: Ghermoul 2025, arXiv:2508.07367, Appendix A, the total of the printed run, corrected
show: floor(10^8/252) = 396825
