title: Hub in C45, forged hot in three stages on a crank press
geometry: axisymmetric
mirror: { y: 0 }
workpiece:
  rectangle: { x: [0, 15], y: [0, 36] }
  mesh: { elements: 400 }
  temperature: 1200
material: C45
heat: { ambient: 20, convection: 10 }
stages:
  - name: transfer
    stop: { time: 4 }

  - name: upset
    machine: &press { type: crank, stroke: 200, rod: 600, strokesPerMinute: 60, capacity: 1600 kN }
    dies:
      upsetter:
        profile: [[0, 20], [40, 20]]
        friction: &graphite { shear: 0.3 }
        temperature: 250
        heatTransfer: 10000
    stop: { distance: 20 } # To the mirror, so the piece is 40 mm high.

  - name: block
    machine: *press
    dies:
      blocker:
        profile: [[0, 17], [9, 17, 3], [13, 9, 5], [40, 9]]
        friction: *graphite
        temperature: 250
        heatTransfer: 10000
    stop: { distance: 9 }

  - name: finish
    machine: *press
    dies:
      finisher:
        profile:
          - [0, 15] # Boss
          - [10, 15, 2.5]
          - [12.5, 5, 3] # Web
          - [22, 5, 3]
          - [24.5, 8, 2] # Rim
          - [29.5, 8, 2]
          - [30.5, 1.2, 1.5] # Flash land
          - [35, 1.2, 1]
          - [36.5, 3.5, 1] # Gutter
          - [50, 3.5]
          - [50, 30]
          - [0, 30]
          - [0, 15]
        friction: *graphite
        material: H13 # This die warms up; the others keep their temperature.
        temperature: 250
        heatTransfer: 10000
        wear: { coefficient: 1e-4, hardness: 4400 } # For illustration: the coefficient must be fitted to real dies.
    stop: { distance: 1.2 }

  - name: trim
    trim: { x: 31.5 }
    stop: { time: 2 }
expect:
  - name: speed at the start of upsetting
    of: speed
    take: max
    over: { stroke: [0, 8] }
    value: 244.3
    tolerance: 1 %
    source: Half the speed of the slider-crank's ram, 32 mm before its bottom dead centre
  - of: fill
    value: 1
    tolerance: 0.005
    source: The finisher is designed to fill, with a billet larger than its impression
  - name: height of the boss
    of: y.max
    value: 15
    tolerance: 0.02
    source: The depth of the impression when the die is closed
  - name: radius after trimming
    of: x.max
    value: 31.5
    tolerance: 0.02
    source: The radius of the cut
  - of: volumeChange
    value: 0
    tolerance: 0.001
    source: Plastic flow keeps its volume, and the flash counts
