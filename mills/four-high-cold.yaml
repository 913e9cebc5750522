# A cold pass of low-carbon steel. Run it with: tanzo crown mills/four-high-cold.yaml
# Bare numbers are mm, s, N, MPa and °C. The keys are described in docs/strip-profile.md.
format: 1
title: Four-high cold mill

mill:
  barrel: 1400 # the length of every roll's barrel
  workRoll:
    diameter: 500
    neckDiameter: 300
    span: 2100 # between the centres of the bearings
    crown: 0.03 # on the diameter, ground and thermal together
  backupRoll:
    diameter: 1300
    neckDiameter: 800
    span: 2300
  bendingForce: 300 kN # on each chock; positive pushes the work rolls apart
  housing: 10 MN/mm # stiffness, without the rolls

workpiece:
  width: 1100
  thickness: 2.0 # in the middle
  crown: 0.03 # the middle less the edge, as it comes from the hot mill

material:
  flow: { law: swift, K: 600, e0: 0.02, n: 0.22 }

pass:
  exit: 1.4 # in the middle; the gap that gives it is reported
  speed: 300 m/min
  friction: { coulomb: 0.06 }
  tension: { back: 60, front: 120 }
