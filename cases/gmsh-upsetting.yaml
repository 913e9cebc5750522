title: Frictionless upsetting of a mesh of triangles from Gmsh
geometry: axisymmetric
mirror: { y: 0 }
workpiece:
  file: ../meshes/billet.msh
material:
  flow: { law: constant, stress: 100 }
boundaries:
  top: { velocity: [null, -1] } # On the mesh's group of this name.
stop: { stroke: 2 }
steps: 10
expect:
  - name: final load
    of: top.load
    value: 39.27 kN
    tolerance: 0.2 %
    source: Exact for homogeneous flow, 100 MPa on 125π mm²
  - name: strain
    of: strain.mean
    value: 0.22314
    tolerance: 0.2 %
    source: Exact for homogeneous flow, ln(10/8)
