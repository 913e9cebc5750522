title: A tube that buckles outwards and folds its bore into a lap
geometry: axisymmetric
workpiece:
  rectangle: { x: [10, 14], y: [-10, 10] }
  mesh: { elements: 1000 }
material:
  flow: { law: swift, K: 180, e0: 0.02, n: 0.2 }
dies:
  top:
    profile: [[0, 10], [40, 10]]
    velocity: [0, -5]
    friction: { shear: 0.6 }
  bottom:
    profile: [[0, -10], [40, -10]]
    velocity: [0, 5]
    friction: { shear: 0.6 }
stop: { distance: 6 }
expect:
  - of: laps
    value: 1
    tolerance: 0
    source: A wall five times as high as it is thick buckles once, and two walls do not fit in the 6 mm that are left
  - of: volumeChange
    value: 0
    tolerance: 0.003
    source: Plastic flow keeps its volume
