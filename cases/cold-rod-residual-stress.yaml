title: Residual stress in a steel rod, cold extruded from 20 mm to 17 mm
geometry: axisymmetric
workpiece:
  rectangle: { x: [0, 10], y: [0, 50] }
  # Short cells and steps resolve the exit of the die, where the residual stress is set.
  mesh: { divisions: [10, 120] }
material:
  flow: { law: swift, K: 715, e0: 0.01, n: 0.22 }
  youngsModulus: 210 GPa
  poissonsRatio: 0.3
dies:
  ram:
    profile: [[0, 50], [12, 50]]
    velocity: [0, -10]
  die:
    profile: [[10, 60], [10, 0], [8.5, -5.6, 5], [8.5, -8, 2], [9.5, -11], [20, -11], [20, 60], [10, 60]]
    friction: { shear: 0.08 }
stop: { stroke: 36 }
steps: 240
solver: { formulation: elastic-plastic }
release: true
expect:
  - name: steady ram load
    of: ram.load
    take: mean
    over: { stroke: [20, 36] }
    value: 83.3 kN
    tolerance: 35.5 kN
    source: Between the work of homogeneous deformation, 47.8 kN, and Avitzur's upper bound with hardening to its mean strain of 0.53 and friction on cone, land and container, 118.8 kN
  - name: mean axial residual stress
    of: stress.yy.mean
    value: 0
    tolerance: 5
    source: The stress in a free body averages to zero
  - of: volumeChange
    value: 0
    tolerance: 0.0002
    source: Plastic flow keeps its volume, and the elastic change goes with the mean stress, which averages to zero
  - name: compression on the axis
    of: stress.yy.min
    value: -1000
    tolerance: 8 %
    source: &own Pinned from Tanzo's own run on 20 × 240 elements, so only a guard against change
  - { name: tension at the surface, of: stress.yy.max, value: 660, tolerance: 8 %, source: *own }
