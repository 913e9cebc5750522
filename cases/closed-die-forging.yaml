title: Closed-die forging of a hub, with flash
geometry: axisymmetric
mirror: { y: 0 }
workpiece:
  rectangle: { x: [0, 20], y: [0, 23] }
  mesh: { elements: 1000 }
material:
  flow: { law: constant, stress: 100 }
dies:
  top:
    profile:
      - [0, 23] # Web
      - [12, 23, 3]
      - [14, 32, 2] # Rib
      - [23, 32, 2]
      - [25, 24, 2] # Rim
      - [29.5, 24, 1.5]
      - [30.5, 20, 1] # Flash land
      - [36, 20, 1]
      - [37, 23, 1] # Gutter
      - [60, 23]
      - [60, 45]
      - [0, 45]
      - [0, 23]
    velocity: [0, -100]
    friction: { shear: 0.3 }
stop: { distance: 1 } # From the land to the mirror, so the flash is 2 mm thick.
output:
  track: { core: [0, 0], equator: [20, 0], corner: [20, 23] }
expect:
  - of: fill
    value: 1
    tolerance: 0.005
    source: The die is designed to fill, with a billet a fifth larger than its impression
  - name: height of the rib
    of: y.max
    value: 13
    tolerance: 0.02
    source: The depth of the impression when the die is closed
  - of: volumeChange
    value: 0
    tolerance: 0.001
    source: Plastic flow keeps its volume
