source: esc-verify discover 5/a --modulus 278460
note: One 221st of the class 1 modulo 1260, which Ghermoul 2025, arXiv:2508.07367, leaves open.
for: a >= 2
given: a != 1 (mod 278460)
covers: 5/a
using:
  - families/r5-0-mod-2.yaml
  - families/r5-0-mod-3.yaml
  - families/r5-3-mod-4.yaml
  - families/r5-0-mod-5.yaml
  - families/r5-2-mod-5.yaml
  - families/r5-3-mod-5.yaml
  - families/r5-4-mod-5.yaml
  - families/r5-0-mod-7.yaml
  - families/r5-4-mod-9.yaml
  - families/r5-7-mod-9.yaml
  - families/r5-0-mod-13.yaml
  - families/r5-9-mod-14.yaml
  - families/r5-11-mod-14.yaml
  - families/r5-13-mod-14.yaml
  - families/r5-11-mod-15.yaml
  - families/r5-0-mod-17.yaml
  - families/r5-27-mod-34.yaml
  - families/r5-29-mod-34.yaml
  - families/r5-33-mod-34.yaml
  - families/r5-26-mod-35.yaml
  - families/r5-31-mod-35.yaml
  - families/r5-19-mod-39.yaml
  - families/r5-31-mod-39.yaml
  - families/r5-34-mod-39.yaml
  - families/r5-37-mod-39.yaml
  - families/r5-36-mod-65.yaml
  - families/r5-51-mod-65.yaml
  - families/r5-56-mod-65.yaml
  - families/r5-66-mod-85.yaml
  - families/r5-76-mod-85.yaml
  - families/r5-99-mod-119.yaml
  - families/r5-113-mod-119.yaml
  - families/r5-41-mod-130.yaml
  - families/r5-61-mod-130.yaml
  - families/r5-81-mod-130.yaml
  - families/r5-111-mod-130.yaml
  - families/r5-111-mod-170.yaml
  - families/r5-121-mod-170.yaml
  - families/r5-91-mod-255.yaml
  - families/r5-241-mod-255.yaml
  - families/r5-211-mod-510.yaml
  - families/r5-481-mod-510.yaml
  - families/r5-421-mod-1190.yaml
  - families/r5-701-mod-1190.yaml
