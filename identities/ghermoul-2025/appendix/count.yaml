source: Ghermoul 2025, arXiv:2508.07367, Appendix A, the total of the printed run
note: >
  The run counts 396,829 multiples of 252 up to 10^8, where there are 396,825. Its batches overlap in four
  values, which are counted twice.
show: floor(10^8/252) = 396829
expect: refuted
correction: count-corrected.yaml
