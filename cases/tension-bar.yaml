title: Round bar with held ends, pulled by 10 %
geometry: axisymmetric
mirror: { y: 0 }
workpiece:
  rectangle: { x: [0, 30], y: [0, 90] }
  mesh: { divisions: [10, 30] }
material:
  flow: { law: swift, K: 590, e0: 0.002, n: 0.0625 }
boundaries:
  grip: { where: { y: 90 }, velocity: [0, 1] }
stop: { stroke: 9 }
steps: 100
expect:
  - name: peak load
    of: grip.load
    take: max
    value: 1322.4 kN
    tolerance: 0.3 %
    source: &solvers An independent rigid-plastic solver and CalculiX 2.20
  - name: load after necking
    of: grip.load
    value: 1271 kN
    tolerance: 1 %
    source: *solvers
  - of: volumeChange
    value: 0
    tolerance: 0.001
    source: Plastic flow keeps its volume
