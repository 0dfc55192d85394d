source: Ghermoul 2025, arXiv:2508.07367, Conjecture 1
note: >
  The conjecture needs exceptions, since 7/2 is no sum of three unit fractions. Its variable n is read as a.
  The introduction has the usual form, which allows finitely many exceptions for each r.
for: r, a >= 2
covers: r/a
sweep: 20
expect: refuted
correction: numerator-7.yaml
