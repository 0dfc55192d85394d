source: esc-verify discover 7/a --modulus 840
for: a >= 2
given:
  - a != 0 (mod 2)
  - a != 1, 211, 421, 631 (mod 840)
covers: 7/a
using:
  - families/r7-0-mod-3.yaml
  - families/r7-0-mod-5.yaml
  - families/r7-5-mod-6.yaml
  - families/r7-0-mod-7.yaml
  - families/r7-3-mod-7.yaml
  - families/r7-5-mod-7.yaml
  - families/r7-6-mod-7.yaml
  - families/r7-9-mod-14.yaml
  - families/r7-11-mod-14.yaml
  - families/r7-29-mod-35.yaml
  - families/r7-43-mod-70.yaml
  - families/r7-57-mod-70.yaml
