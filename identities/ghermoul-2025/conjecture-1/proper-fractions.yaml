source: Ghermoul 2025, arXiv:2508.07367, Conjecture 1, for fractions below 1
note: The conjecture fails for proper fractions too, as at 8/11.
for: r, a >= 2
given: r < a
covers: r/a
sweep: 20
expect: refuted
correction: numerator-8.yaml
