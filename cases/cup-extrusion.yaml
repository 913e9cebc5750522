title: Frictionless backward extrusion of a cup, 30 mm across with a 4 mm wall
geometry: axisymmetric
workpiece:
  rectangle: { x: [0, 15], y: [0, 20] }
  mesh: { elements: 1000 }
material:
  flow: { law: constant, stress: 100 }
dies:
  punch:
    profile: [[0, 20], [11, 20, 1.5], [11, 23], [10.5, 25], [10.5, 70], [0, 70], [0, 20]]
    velocity: [0, -10]
  container:
    profile: [[0, 0], [15, 0], [15, 50], [25, 50], [25, -10], [0, -10], [0, 0]]
stop: { distance: 4 } # The thickness of the base.
expect:
  - name: height of the cup
    of: y.max
    value: 38.5
    tolerance: 1.5
    source: The billet's volume as a 4 mm base and a full wall with a level rim, which the real rim is not quite
  - of: laps
    value: 0
    tolerance: 0
    source: The wall leaves the punch in steady flow, with no surface ahead of it to meet
  - of: volumeChange
    value: 0
    tolerance: 0.001
    source: Plastic flow keeps its volume
