title: Springback of Lippmann's billet, upset by 30 % between rough dies
geometry: axisymmetric
mirror: { y: 0 }
workpiece:
  rectangle: { x: [0, 10], y: [0, 15] }
  mesh: { divisions: [24, 36] }
material:
  flow: { law: ludwik, yield: 700, K: 300, n: 1 }
  youngsModulus: 200 GPa
  poissonsRatio: 0.3
dies:
  top:
    profile: [[0, 15], [30, 15]]
    velocity: [0, -1]
    friction: sticking
stop: { stroke: 4.5 }
steps: 30
solver: { formulation: elastic-plastic }
release: true
output:
  track: { centre: [0, 15], rim: [10, 15], equator: [10, 0] }
expect:
  - name: load at 10 %
    of: top.load
    at: { stroke: 1.5 }
    value: 261.3 kN
    tolerance: 3 %
    source: &calculix CalculiX 2.20 with 12 × 18 CAX8R elements, finite strain and an unloading step
  - { name: load at 20 %, of: top.load, at: { stroke: 3 }, value: 306.8 kN, tolerance: 3 %, source: *calculix }
  - { name: load at 30 %, of: top.load, take: max, value: 361.4 kN, tolerance: 3 %, source: *calculix }
  - { name: springback of the bulge, of: springback.width, value: -0.0324, tolerance: 10 %, source: *calculix }
  # The top face does not stay flat: this is its highest point, near a radius of 7 mm.
  - { name: springback of the height, of: springback.height, value: 0.0913, tolerance: 10 %, source: *calculix }
