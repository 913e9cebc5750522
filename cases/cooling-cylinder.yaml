title: A hot cylinder cooling by convection
geometry: axisymmetric
mirror: { y: 0 }
workpiece:
  rectangle: { x: [0, 20], y: [0, 20] }
  mesh: { divisions: [20, 20] }
  temperature: 1200
material:
  flow: { law: constant, stress: 100 }
  density: 7850
  specificHeat: 600
  conductivity: 30
  emissivity: 0
heat: { ambient: 20, convection: 1000 }
stop: { time: 30 }
expect:
  - name: centre
    of: temperature.max
    value: 681.2
    tolerance: 0.5 %
    source: &series Exact, as the product of the series for an endless cylinder and a slab, at Bi = 2/3 and Fo = 0.478
  - name: corner
    of: temperature.min
    value: 381.2
    tolerance: 1 %
    source: *series
