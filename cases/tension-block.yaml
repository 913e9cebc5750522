# Tomita's material and his run b22, in plane strain. The size is assumed: see docs/hot-benchmarks.md.
title: Block with held ends, necking as it heats itself
geometry: plane-strain
mirror: { x: 0, y: 0 }
workpiece:
  rectangle: { x: [0, 10], y: [0, 30] }
  mesh: { divisions: [8, 24] }
  temperature: 23
material:
  flow:
    law: table
    # (0.002144 T² − 1.4161 T + 432.44 MPa) × (strain / 0.002)^0.0625 × (rate / 0.0024)^0.01
    curves:
      - temperature: 23
        rate: 0.001
        points: [[0.002, 397.5], [0.015, 450.9], [0.04, 479.4], [0.1, 507.6], [0.3, 543.7], [1, 586.2]]
      - temperature: 23
        rate: 100
        points: [[0.002, 446], [0.015, 505.9], [0.04, 537.8], [0.1, 569.6], [0.3, 610], [1, 657.7]]
      - temperature: 60
        rate: 0.001
        points: [[0.002, 352.1], [0.015, 399.3], [0.04, 424.6], [0.1, 449.6], [0.3, 481.6], [1, 519.2]]
      - temperature: 60
        rate: 100
        points: [[0.002, 395.1], [0.015, 448.1], [0.04, 476.4], [0.1, 504.5], [0.3, 540.3], [1, 582.6]]
      - temperature: 100
        rate: 0.001
        points: [[0.002, 309.5], [0.015, 351.1], [0.04, 373.3], [0.1, 395.3], [0.3, 423.4], [1, 456.5]]
      - temperature: 100
        rate: 100
        points: [[0.002, 347.3], [0.015, 393.9], [0.04, 418.8], [0.1, 443.5], [0.3, 475], [1, 512.2]]
      - temperature: 150
        rate: 0.001
        points: [[0.002, 265.9], [0.015, 301.6], [0.04, 320.7], [0.1, 339.6], [0.3, 363.7], [1, 392.1]]
      - temperature: 150
        rate: 100
        points: [[0.002, 298.4], [0.015, 338.4], [0.04, 359.8], [0.1, 381], [0.3, 408.1], [1, 440]]
  density: 7870
  specificHeat: 460.5
  conductivity: 59.86
  emissivity: 0
heat: { ambient: 23, convection: 4.2, fraction: 0.95 }
boundaries:
  grip: { where: { y: 30 }, velocity: [0, 60] }
stop: { stroke: 4.5 }
steps: 60
expect:
  - name: peak load
    of: grip.load
    take: max
    value: 11.37 kN
    tolerance: 1 %
    source: Uniform adiabatic tension of the same metal, integrated to its greatest load; without heat that is 11.65 kN
  - of: volumeChange
    value: 0
    tolerance: 0.001
    source: Plastic flow keeps its volume
