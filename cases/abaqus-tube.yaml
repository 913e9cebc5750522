title: Expansion of a thick tube from an Abaqus deck
geometry: axisymmetric
workpiece:
  file: ../meshes/tube.inp
material:
  flow: { law: constant, stress: 100 }
boundaries:
  mandrel: { group: Bore, velocity: [1, null] }
  ends: { velocity: [null, 0] }
stop: { stroke: 2 }
steps: 10
expect:
  - name: final outer radius
    of: x.max
    value: 21.071
    tolerance: 0.05 %
    source: Exact for a tube that keeps its volume and length, √(20² − 10² + 12²) mm
  - name: final force on the mandrel
    of: mandrel.fx
    value: -9803
    tolerance: 0.5 %
    source: Exact for a long tube, (2/√3)·100·ln(21.071/12) MPa on 48π mm²
