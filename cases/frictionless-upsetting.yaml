title: Frictionless upsetting of a cylinder
geometry: axisymmetric
mirror: { y: 0 }
workpiece:
  rectangle: { x: [0, 10], y: [0, 10] }
  mesh: { divisions: [8, 8] }
material:
  flow: { law: swift, K: 715, e0: 0.01, n: 0.22 }
dies:
  top:
    profile: [[0, 10], [40, 10]]
    velocity: [0, -1]
stop: { stroke: 5 }
steps: 25
expect:
  - name: final load
    of: top.load
    value: 415.75 kN
    tolerance: 0.3 %
    source: Exact for homogeneous flow, 715·(0.01 + ln 2)^0.22 MPa on 200π mm²
  - name: strain
    of: strain.mean
    value: 0.69315
    tolerance: 0.3 %
    source: Exact for homogeneous flow, ln 2
  - name: final radius
    of: x.max
    value: 14.142
    tolerance: 0.1 %
    source: Exact for homogeneous flow, 10·√2 mm
  - of: volumeChange
    value: 0
    tolerance: 0.0005
    source: Plastic flow keeps its volume
