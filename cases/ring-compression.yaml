title: Ring compression, 6:3:2
geometry: axisymmetric
mirror: { y: 0 }
workpiece:
  rectangle: { x: [15, 30], y: [0, 10] }
  mesh: { divisions: [24, 16] }
material:
  flow: { law: constant, stress: 100 }
dies:
  top:
    profile: [[0, 10], [60, 10]]
    velocity: [0, -1]
    friction: { shear: 0.3 }
stop: { stroke: 5 }
steps: 50
expect:
  - name: final load
    of: top.load
    value: 549 kN
    tolerance: 2.5 %
    source: An independent rigid-plastic solver with 48 × 32 elements
  - name: bore radius
    of: x.min
    value: 11.22
    tolerance: 0.225
    source: An independent rigid-plastic solver with 48 × 32 elements, in which the bore shrinks by 25.2 %
  - of: volumeChange
    value: 0
    tolerance: 0.001
    source: Plastic flow keeps its volume
