source: esc-verify discover 4/a --modulus 9240
note: The 34 open residues are those of Terzi, BIT 11 (1971) 212-216.
for: a >= 2
given: a != 1, 169, 289, 361, 529, 841, 961, 1369, 1681, 1849, 2041, 2209, 2521, 2641, 2689, 2809, 3361, 3481, 3529, 3721, 4321, 4489, 5041, 5161, 5329, 5569, 6169, 6241, 6889, 7561, 7681, 7921, 8089, 8761 (mod 9240)
covers: 4/a
using:
  - families/r4-0-mod-2.yaml
  - families/r4-0-mod-3.yaml
  - families/r4-2-mod-3.yaml
  - families/r4-3-mod-4.yaml
  - families/r4-0-mod-5.yaml
  - families/r4-0-mod-7.yaml
  - families/r4-3-mod-7.yaml
  - families/r4-5-mod-7.yaml
  - families/r4-6-mod-7.yaml
  - families/r4-5-mod-8.yaml
  - families/r4-0-mod-11.yaml
  - families/r4-7-mod-11.yaml
  - families/r4-8-mod-11.yaml
  - families/r4-10-mod-11.yaml
  - families/r4-7-mod-15.yaml
  - families/r4-13-mod-15.yaml
  - families/r4-24-mod-55.yaml
  - families/r4-39-mod-55.yaml
  - families/r4-457-mod-616.yaml
  - families/r4-585-mod-616.yaml
