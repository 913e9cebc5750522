title: Lippmann's billet, upset by 60 % between rough dies
geometry: axisymmetric
mirror: { y: 0 }
workpiece:
  rectangle: { x: [0, 10], y: [0, 15] }
  mesh: { divisions: [24, 36] }
material:
  flow: { law: ludwik, yield: 700, K: 300, n: 1 }
dies:
  top:
    profile: [[0, 15], [30, 15]]
    velocity: [0, -1]
    friction: sticking
stop: { stroke: 9 }
steps: 60
expect:
  - name: load at 10 %
    of: top.load
    at: { stroke: 1.5 }
    value: 262 kN
    tolerance: 1 %
    source: &solvers An independent rigid-plastic solver and CalculiX 2.20
  - name: load at 20 %
    of: top.load
    at: { stroke: 3 }
    value: 307 kN
    tolerance: 2 %
    source: *solvers
  - name: load at 40 %
    of: top.load
    at: { stroke: 6 }
    value: 443 kN
    tolerance: 4 %
    source: *solvers
  - name: load at 60 %
    of: top.load
    value: 835 kN
    tolerance: 5 %
    source: An independent rigid-plastic solver and CalculiX 2.20, whose meshes span 808 to 865 kN
  - name: bulge radius
    of: x.max
    value: 16.54
    tolerance: 0.5 %
    source: *solvers
  - of: volumeChange
    value: 0
    tolerance: 0.001
    source: Plastic flow keeps its volume
