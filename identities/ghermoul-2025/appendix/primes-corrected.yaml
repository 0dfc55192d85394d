source: Ghermoul 2025, arXiv:2508.07367, Appendix A, its first sentence, corrected
note: The primes 541 and 1381 come from p4 instead. Beyond the bound, the claim is open.
for: q >= 1
given:
  - 5q + 1 is prime
  - q != 0 (mod 252)
covers: 5/(5q + 1)
using: ../theorem-2.1/condition-01/p1.yaml
except: 108, 276
sweep: 1e5
