title: A disc forged in an impression die, both read from a DXF drawing
geometry: axisymmetric
mirror: { y: 0 }
workpiece:
  file: impression-die.dxf
  layer: BILLET
  mesh: { elements: 200 }
material:
  flow: { law: constant, stress: 100 }
dies:
  top:
    file: impression-die.dxf
    layer: DIE
    shift: [0, 6] # The die is drawn closed; this lifts it onto the billet.
    velocity: [0, -100]
    friction: { shear: 0.2 }
stop: { stroke: 6 }
expect:
  - name: height of the disc
    of: y.max
    value: 6
    tolerance: 0.002
    source: The depth of the impression in the drawing, from the parting line
  - of: fill
    value: 1
    tolerance: 0.005
    source: The billet is about a tenth larger than the impression
  - of: volumeChange
    value: 0
    tolerance: 0.002
    source: Plastic flow keeps its volume
