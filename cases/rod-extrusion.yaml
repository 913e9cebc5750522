title: Frictionless rod extrusion, 20 mm to 10 mm, through a cone of 30 degrees half-angle
geometry: axisymmetric
workpiece:
  rectangle: { x: [0, 10], y: [0, 24] }
  mesh: { elements: 1000 }
material:
  flow: { law: constant, stress: 100 }
dies:
  ram:
    profile: [[0, 24], [12, 24]]
    velocity: [0, -10]
  die:
    profile: [[10, 30], [10, 0], [5, -8.66, 1], [5, -11], [6, -13], [20, -13], [20, 30], [10, 30]]
stop: { stroke: 14 }
expect:
  - name: steady ram load
    of: ram.load
    take: mean
    over: { stroke: [10, 14] }
    value: 50.3 kN
    tolerance: 6.7 kN
    source: Between the work of homogeneous deformation, 43.6 kN, and Avitzur's upper bound for a cone, 57.0 kN
  - name: speed of the rod
    of: velocity.max
    value: 40
    tolerance: 3 %
    source: The ram's speed times the extrusion ratio of 4
  - of: volumeChange
    value: 0
    tolerance: 0.001
    source: Plastic flow keeps its volume
