source: The result of Mordell, as stated at erdosproblems.com/242
note: The families are those of esc-verify discover 4/a --modulus 840.
for: a >= 2
given: a != 1, 121, 169, 289, 361, 529 (mod 840)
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
  - families/r4-7-mod-15.yaml
  - families/r4-13-mod-15.yaml
