title: Frictionless rod extrusion, 20 mm to 15 mm, through a cone of 15 degrees half-angle
geometry: axisymmetric
workpiece:
  rectangle: { x: [0, 10], y: [0, 26] }
  mesh: { divisions: [14, 60] }
material:
  flow: { law: constant, stress: 100 }
dies:
  ram:
    profile: [[0, 26], [12, 26]]
    velocity: [0, -1]
  die:
    profile: [[10, 30], [10, -0.65, 5], [7.5, -9.98, 5], [7.5, -12, 1], [9, -15], [20, -15], [20, 30], [10, 30]]
stop: { stroke: 16 }
expect:
  - name: steady ram load
    of: ram.load
    take: mean
    over: { stroke: [11, 16] }
    value: 21.3 kN
    tolerance: 3.2 kN
    source: Between the work of homogeneous deformation, 18.1 kN, and Avitzur's upper bound for a cone, 24.5 kN
  - of: volumeChange
    value: 0
    tolerance: 0.003
    source: Plastic flow keeps its volume
