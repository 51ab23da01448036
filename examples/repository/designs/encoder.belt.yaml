name: Encoder take-off
belt:
  type: cable
  style: ladder
  pitch: 0.1475 in
  teeth: 120
  ultimateLoad: 100 lbf
pulleys:
  - { id: shaft, role: driver, teeth: 24 }
  - { id: encoder, role: driven, teeth: 24 }
layout:
  takeUp: slot
  misalignment: 0.2 deg
load:
  speed: 300 rpm
  torque: 10 oz-in
  peakTorque: 10 oz-in
environment:
  preset: indoor
