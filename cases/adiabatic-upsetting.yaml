title: Adiabatic heating in frictionless upsetting
geometry: axisymmetric
mirror: { y: 0 }
workpiece:
  rectangle: { x: [0, 10], y: [0, 10] }
  mesh: { divisions: [8, 8] }
  temperature: 20
material:
  flow: { law: constant, stress: 500 }
  density: 7850
  specificHeat: 460
  conductivity: 45
  emissivity: 0
heat: { ambient: 20, convection: 0, fraction: 0.9 }
dies:
  top:
    profile: [[0, 10], [40, 10]]
    velocity: [0, -100]
    temperature: 20
    heatTransfer: 0
stop: { stroke: 5 }
steps: 25
expect:
  - of: temperature.min
    value: 106.38
    tolerance: 0.4 %
    source: &rise Exact, a rise of 0.9 × 500 MPa × ln 2 over the heat capacity of 3.611 MJ/m³·K, or 86.38 K
  - of: temperature.max
    value: 106.38
    tolerance: 0.4 %
    source: *rise
