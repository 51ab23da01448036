# What the drives of the plant share. A cell in the table goes before any of these.
environment:
  preset: indoor
layout:
  takeUp: slot
  misalignment: 0.2 deg
load:
  startingTorque: normal
application:
  hoursPerDay: 16
pulleys:
  - flanges: both
  - flanges: none
