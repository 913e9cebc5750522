title: Container of a cold steel cup, as an insert in a shrink ring
geometry: axisymmetric
workpiece:
  rectangle: { x: [0, 15], y: [0, 20] }
  mesh: { elements: 500 }
material:
  flow: { law: swift, K: 810, e0: 0.01, n: 0.165 } # Typical of an annealed case-hardening steel.
dies:
  punch:
    profile: [[0, 20], [12, 20, 1.5], [12, 23], [11.5, 25], [11.5, 70], [0, 70], [0, 20]]
    velocity: [0, -100]
    friction: { shear: 0.08 }
  ejector:
    profile: [[0, 0], [16, 0]]
    friction: { shear: 0.08 }
  container:
    profile: [[15, -15], [28, -15], [28, 35], [15, 35], [15, -15]]
    friction: { shear: 0.08 }
    material: { youngsModulus: 210 GPa, yield: 1700 }
    stress:
      supports: [{ where: { y: -15 }, kind: slide }]
      rings:
        - outerRadius: 60
          interference: 0.28 # On the diameter: 0.5 %.
          material: { youngsModulus: 210 GPa, yield: 1400 }
stop: { stroke: 6 }
expect:
  - name: fit pressure as assembled
    of: dieStress.container.ring1.assembled.fitPressure
    value: 312.3
    tolerance: 0.5 %
    source: Lamé, p = E·(δ/2b)·(b² − a²)(c² − b²) / (2b²(c² − a²)), with radii of 15, 28 and 60 mm
  - name: compression of the bore as assembled
    of: dieStress.container.assembled.effective
    value: 876.1
    tolerance: 1 %
    source: Lamé, 2p·b² / (b² − a²)
  - name: hoop tension in the ring as assembled
    of: dieStress.container.ring1.assembled.hoop
    value: 486.2
    tolerance: 1 %
    source: Lamé, p·(c² + b²) / (c² − b²)
  - name: fit pressure under load
    of: dieStress.container.ring1.fitPressure
    value: 467.5
    tolerance: 77.5
    source: >-
      By Lamé and reciprocity, 0.2395 of the mean pressure in the bore reaches the fit. The bounds are for one and three
      times a flow stress of 810 MPa, on 20 mm of the 50
  - name: the insert stays elastic
    of: dieStress.container.plasticStrain
    value: 0
    tolerance: 0
    source: The aim of the design, and what cup-container.yaml fails to do
  - name: the ring stays elastic
    of: dieStress.container.ring1.plasticStrain
    value: 0
    tolerance: 0
    source: The aim of the design
