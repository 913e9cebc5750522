title: Prandtl's smooth flat punch
geometry: plane-strain
mirror: { x: 0 }
workpiece:
  rectangle: { x: [0, 4], y: [-2, 0] }
  mesh: { divisions: [128, 64] }
material:
  flow: { law: constant, stress: 100 }
boundaries:
  punch: { where: { x: [0, 1], y: 0 }, velocity: [null, -1] }
  floor: { where: { y: -2 }, velocity: [0, 0] }
  wall: { where: { x: 4 }, velocity: [0, 0] }
stop: { time: 0 }
expect:
  - name: limit load
    of: punch.load
    value: 593.7
    tolerance: 1.5 %
    source: Prandtl's exact p = (2 + π)·k on 2 mm², which a mesh approaches from above
