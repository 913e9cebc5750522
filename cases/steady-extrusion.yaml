title: Frictionless 50 % extrusion through a 30 degree wedge, as a steady flow
analysis: steady
geometry: plane-strain
mirror: { y: 0 }
workpiece:
  rectangle: { x: [-40, 0], y: [0, 10] }
  mesh: { elements: 4000 }
material:
  flow: { law: constant, stress: 100 }
dies:
  ram:
    profile: [[-40, 0], [-40, 12]]
    velocity: [1, 0]
  die:
    profile: [[-45, 10], [0, 10], [8.66, 5], [10, 5], [12, 7], [12, 20], [-45, 20], [-45, 10]]
expect:
  - name: ram load
    of: ram.load
    value: 1759.3
    tolerance: 1.5 %
    source: The slip-line field, p/2k = 0.5·(1 + π/6), on 20 mm²
