title: Dished blank in C45, forged with three blows of a drop hammer
geometry: axisymmetric
workpiece:
  rectangle: { x: [0, 25], y: [0, 50] }
  mesh: { elements: 300 }
  temperature: 1150
material: C45
heat: { ambient: 20, convection: 10 }
machine: { type: hammer, energy: 6 kJ, mass: 400, efficiency: 0.8, blows: 3, pause: 1 }
dies:
  top:
    profile: [[0, 50], [12, 50, 8], [20, 55, 8], [60, 55]]
    friction: { shear: 0.4 }
    temperature: 200
    heatTransfer: 5000
  anvil:
    profile: [[0, 0], [60, 0]]
    friction: { shear: 0.4 }
    temperature: 200
    heatTransfer: 5000
expect:
  - of: energy
    value: 14.4 kJ
    tolerance: 0.5 %
    source: Three blows of 6 kJ, at an efficiency of 0.8
  - name: speed at impact
    of: speed
    take: first
    value: 5477
    tolerance: 0.1 %
    source: That of 400 kg with an energy of 6 kJ
  - of: volumeChange
    value: 0
    tolerance: 0.001
    source: Plastic flow keeps its volume
