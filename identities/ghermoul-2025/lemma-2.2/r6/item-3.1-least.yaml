source: Ghermoul 2025, arXiv:2508.07367, Lemma 2.2, the least denominator in item (3.1)
note: The one denominator of item (3.1) is k, where the lemma promises k + 1.
for: k >= 1
let:
  d: k
show: d = floor(6k/6) + 1
expect: refuted
correction: item-3.1-corrected.yaml
