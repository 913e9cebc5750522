title: Frictionless 50 % extrusion through a 30 degree wedge
geometry: plane-strain
mirror: { y: 0 }
workpiece:
  rectangle: { x: [-40, 0], y: [0, 10] }
  mesh: { divisions: [100, 16] }
material:
  flow: { law: constant, stress: 100 }
dies:
  ram:
    profile: [[-40, 0], [-40, 12]]
    velocity: [1, 0]
  die:
    profile: [[-45, 10], [0, 10], [8.66, 5, 1], [10, 5], [12, 7], [12, 20], [-45, 20], [-45, 10]]
stop: { stroke: 22 }
expect:
  - name: steady ram load
    of: ram.load
    take: mean
    over: { stroke: [15, 22] }
    value: 1759.3
    tolerance: 4 %
    source: The slip-line field for sharp corners, p/2k = 0.5·(1 + π/6), on 20 mm²
  - of: volumeChange
    value: 0
    tolerance: 0.003
    source: Plastic flow keeps its volume
