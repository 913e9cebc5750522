# A hot pass of medium-carbon steel. Run it with: tanzo crown mills/two-high-hot.yaml
# Bare numbers are mm, s, N, MPa and °C. The keys are described in docs/strip-profile.md.
format: 1
title: Two-high hot mill

mill:
  barrel: 900
  workRoll:
    diameter: 650
    neckDiameter: 400
    span: 1400 # between the centres of the bearings
    crown: 0.05 # on the diameter, ground and thermal together
  housing: 4167 kN/mm # stiffness, without the rolls

workpiece:
  width: 600
  thickness: 20
  temperature: 1050
  youngsModulus: 100 GPa # hot

material: C45

pass:
  gap: 12.5 # between the unloaded rolls; the thickness that it gives is reported
  speed: 2 m/s
  friction: { coulomb: 0.35 }

model:
  feedback: 0.2 # thick, hot strip takes up most of an uneven reduction by flowing sideways

measure: { crown: 40, edge: 10 } # where the thickness is read, from the edge
