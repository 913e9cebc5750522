# Yokouchi's example with its middle expansion coefficient. docs/hot-benchmarks.md explains what had to be assumed.
title: Hot ring of 1015 steel, chilled by its dies
geometry: axisymmetric
mirror: { y: 0 }
workpiece:
  rectangle: { x: [15, 30], y: [0, 10] }
  mesh: { divisions: [18, 12] }
  temperature: 1573 K
material:
  flow:
    law: table
    # The paper's power laws Y·strain^n·rate^m from 1100 to 1300 °C. It gives none below, so the curves at 700 °C are
    # assumed: those of 1100 °C, raised by 29.6 % for every 100 K, as the stress rises from 1200 to 1100 °C.
    curves:
      - temperature: 700
        rate: 0.01
        points: [[0.005, 88.2], [0.03, 98.21], [0.1, 105.6], [0.3, 112.8], [0.8, 119.6], [3, 129.5]]
      - temperature: 700
        rate: 10
        points: [[0.005, 232], [0.03, 258.3], [0.1, 277.7], [0.3, 296.6], [0.8, 314.6], [3, 340.5]]
      - temperature: 1100
        rate: 0.01
        points: [[0.005, 31.31], [0.03, 34.87], [0.1, 37.48], [0.3, 40.04], [0.8, 42.46], [3, 45.97]]
      - temperature: 1100
        rate: 10
        points: [[0.005, 82.37], [0.03, 91.72], [0.1, 98.59], [0.3, 105.3], [0.8, 111.7], [3, 120.9]]
      - temperature: 1200
        rate: 0.01
        points: [[0.005, 20.34], [0.03, 22.24], [0.1, 23.62], [0.3, 24.96], [0.8, 26.21], [3, 28]]
      - temperature: 1200
        rate: 10
        points: [[0.005, 92.95], [0.03, 101.7], [0.1, 108], [0.3, 114.1], [0.8, 119.8], [3, 128]]
      - temperature: 1300
        rate: 0.01
        points: [[0.005, 15.46], [0.03, 16.76], [0.1, 17.69], [0.3, 18.59], [0.8, 19.43], [3, 20.62]]
      - temperature: 1300
        rate: 10
        points: [[0.005, 46.69], [0.03, 50.61], [0.1, 53.43], [0.3, 56.14], [0.8, 58.67], [3, 62.27]]
  density: 7830
  specificHeat: 460.52
  conductivity: 53.49
  emissivity: 0
  # Only the bulk modulus counts, and these two give the paper's 60 GPa.
  youngsModulus: 72 GPa
  poissonsRatio: 0.3
  expansion: 14e-6
heat: { ambient: 293 K, convection: 25, fraction: 0.9 }
dies:
  top:
    profile: [[0, 10], [60, 10]]
    velocity: [0, -2]
    friction: { coulomb: 0.2 }
    temperature: 773 K
    heatTransfer: 4500
stop: { stroke: 5 }
steps: 50
solver: { formulation: volume-elastic }
output:
  track: { bore: [15, 0], rim: [30, 0] }
expect:
  - name: outer radius
    of: x.max
    value: 37.44
    tolerance: 4 %
    source: Yokouchi's table 4. The tolerance admits the known difference, which docs/hot-benchmarks.md explains
  - name: load at 50 %
    of: top.load
    value: 417.8 kN
    tolerance: 3 %
    source: &own Pinned from Tanzo's own run on 36 × 24 elements, so only a guard against change; Yokouchi has 795 kN and 8.00 mm
  - name: inner radius
    of: x.min
    value: 8.97
    tolerance: 1.5 %
    source: *own
  - of: volumeChange
    value: -0.0097
    tolerance: 0.001
    source: Pinned from Tanzo's own run. Cooling by its mean of 209 K accounts for 3 × 14e-6 × 209 = 0.0088, and pressure for the rest
