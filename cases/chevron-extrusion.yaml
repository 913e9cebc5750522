# A small reduction through a steep cone leaves the core in tension, so the damage peaks on the axis: the cause of
# chevron cracks, which cannot be seen from outside.
title: Frictionless extrusion, 20 mm to 17 mm, through a cone of 25 degrees half-angle
geometry: axisymmetric
workpiece:
  rectangle: { x: [0, 10], y: [0, 30] }
  mesh: { elements: 500 }
material:
  flow: { law: constant, stress: 100 }
dies:
  ram:
    profile: [[0, 30], [12, 30]]
    velocity: [0, -10]
  die:
    profile: [[10, 35], [10, 0], [8.5, -3.217, 2], [8.5, -6], [9.5, -8], [20, -8], [20, 35], [10, 35]]
stop: { stroke: 16 }
expect:
  - name: steady ram load
    of: ram.load
    take: mean
    over: { stroke: [12, 16] }
    value: 15.65 kN
    tolerance: 5.45 kN
    source: Between the work of homogeneous deformation, 10.2 kN, and Avitzur's upper bound for a cone, 21.1 kN
  - of: volumeChange
    value: 0
    tolerance: 0.001
    source: Plastic flow keeps its volume
