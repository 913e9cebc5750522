title: Wire drawing, 5 mm to 4.4 mm, through a cone of 8 degrees half-angle
geometry: axisymmetric
workpiece:
  # The end is pointed so that it can be threaded through the die.
  outline: [[0, -4], [2.1, -4], [2.1, 0.3], [2.5, 2.3], [2.5, 16], [0, 16]]
  mesh: { elements: 1000 }
material:
  flow: { law: constant, stress: 400 }
dies:
  die:
    profile: [[2.762, 4], [2.2, 0, 2], [2.2, -1], [2.8, -2], [6, -2], [6, 4], [2.762, 4]]
    friction: { shear: 0.05 }
boundaries:
  grip: { where: { y: -4 }, velocity: [null, -100] }
stop: { stroke: 12 }
expect:
  - name: steady drawing force
    of: grip.load
    take: mean
    over: { stroke: [7, 12] }
    value: 2.12 kN
    tolerance: 0.57 kN
    source: Between the work of homogeneous deformation, 1.55 kN, and Avitzur's upper bound with friction, 2.69 kN
  - of: volumeChange
    value: 0
    tolerance: 0.001
    source: Plastic flow keeps its volume
