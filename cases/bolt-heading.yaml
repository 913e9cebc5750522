title: Cold heading of a 10 mm bolt blank
geometry: axisymmetric
workpiece:
  rectangle: { x: [0, 5], y: [-12, 21] }
  mesh: { elements: 1000 }
material:
  flow: { law: swift, K: 715, e0: 0.01, n: 0.22 }
dies:
  punch:
    profile: [[0, 21], [16, 21]]
    velocity: [0, -200]
    friction: { coulomb: 0.1 }
  die:
    profile: [[0, -12], [5, -12], [5, 0, 0.6], [16, 0], [16, -18], [0, -18], [0, -12]]
    friction: { coulomb: 0.1 }
stop: { distance: { between: [punch, die], value: 6 } } # The height of the head.
expect:
  - name: radius of the head
    of: x.max
    value: 9.73
    tolerance: 0.39
    source: >-
      By volume, between a head with a straight side, 9.34 mm, and one with a parabolic side that bulges by 2.4 mm,
      10.12 mm
  - name: top of the head
    of: y.max
    value: 6
    tolerance: 0.01
    source: The distance at which the punch stops
  - of: volumeChange
    value: 0
    tolerance: 0.001
    source: Plastic flow keeps its volume
