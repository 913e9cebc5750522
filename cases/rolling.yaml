title: Hot strip rolling, 14.5 mm to 9.5 mm
geometry: plane-strain
mirror: { y: 0 }
workpiece:
  rectangle: { x: [-200, -45], y: [0, 7.25] }
  mesh: { divisions: [200, 8] }
  feed: [700, 0]
material:
  flow: { law: constant, stress: 100 }
dies:
  roll:
    circle: { center: [0, 404.75], radius: 400 }
    surfaceSpeed: 1000
    friction: { coulomb: 0.3 }
stop: { time: 0.16 }
expect:
  - name: roll force
    of: roll.fy
    take: mean
    over: { time: [0.1, 0.16] }
    value: 7852
    tolerance: 3 %
    source: An independent steady-state solver, force/2k = 68.0 mm; Orowan's theory gives 67.7 mm
  - name: roll torque
    of: roll.torque
    take: mean
    over: { time: [0.1, 0.16] }
    value: -170300 # The strip resists the counter-clockwise turning.
    tolerance: 4 %
    source: An independent steady-state solver, torque/2k = 1475 mm²; Orowan's theory gives 1461 mm²
  - of: volumeChange
    value: 0
    tolerance: 0.002
    source: Plastic flow keeps its volume
