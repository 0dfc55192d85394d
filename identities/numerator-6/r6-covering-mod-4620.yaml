source: esc-verify discover 6/a --modulus 4620
for: a >= 2
given: a != 1, 1861, 2521, 2701, 3361, 3961 (mod 4620)
covers: 6/a
using:
  - families/r6-0-mod-2.yaml
  - families/r6-0-mod-3.yaml
  - families/r6-0-mod-5.yaml
  - families/r6-4-mod-5.yaml
  - families/r6-5-mod-6.yaml
  - families/r6-0-mod-7.yaml
  - families/r6-0-mod-11.yaml
  - families/r6-5-mod-11.yaml
  - families/r6-9-mod-11.yaml
  - families/r6-10-mod-11.yaml
  - families/r6-7-mod-12.yaml
  - families/r6-7-mod-30.yaml
  - families/r6-13-mod-30.yaml
  - families/r6-11-mod-35.yaml
  - families/r6-16-mod-35.yaml
  - families/r6-7-mod-66.yaml
  - families/r6-37-mod-66.yaml
  - families/r6-61-mod-84.yaml
  - families/r6-73-mod-84.yaml
  - families/r6-25-mod-132.yaml
  - families/r6-85-mod-132.yaml
