source: Ghermoul 2025, arXiv:2508.07367, Appendix A, its first sentence
note: >
  The family p1 does not reach every prime 5q + 1 with q != 0 (mod 252), as 541 shows. The text says primes
  of the form q; 5q + 1 is meant. Theorem 2.1 is not affected.
for: q >= 1
given:
  - 5q + 1 is prime
  - q != 0 (mod 252)
covers: 5/(5q + 1)
using: ../theorem-2.1/condition-01/p1.yaml
sweep: 1e5
expect: refuted
correction: primes-corrected.yaml
