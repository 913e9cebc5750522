title: Hot strip rolling, 14.5 mm to 9.5 mm, as a steady flow
analysis: steady
geometry: plane-strain
mirror: { y: 0 }
workpiece:
  rectangle: { x: [-200, -45], y: [0, 7.25] }
  mesh: { elements: 4000 }
material:
  flow: { law: constant, stress: 100 }
dies:
  roll:
    circle: { center: [0, 404.75], radius: 400 }
    surfaceSpeed: 1000
    friction: { coulomb: 0.3 }
expect:
  - name: roll force
    of: roll.fy
    value: 7852
    tolerance: 1.5 %
    source: An independent steady-state solver, force/2k = 68.0 mm
  - name: roll torque
    of: roll.torque
    value: -170300 # The strip resists the counter-clockwise turning.
    tolerance: 2 %
    source: An independent steady-state solver, torque/2k = 1475 mm²
