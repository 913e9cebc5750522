title: Container of a cold steel cup, in one piece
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
    profile: [[15, -15], [60, -15], [60, 35], [15, 35], [15, -15]]
    friction: { shear: 0.08 }
    material: { youngsModulus: 210 GPa, yield: 1700 }
    stress:
      supports: [{ where: { y: -15 }, kind: slide }]
stop: { stroke: 6 }
expect:
  - name: the bore yields
    of: dieStress.container.effective
    value: 1700
    tolerance: 1 %
    source: >-
      By Lamé and von Mises, a tube of radii 15 and 60 mm yields at a pressure of 920 MPa, little more than the flow
      stress of the confined billet. Without hardening the stress then stays at the yield stress
  - name: hoop tension
    of: dieStress.container.hoop
    value: 1042
    tolerance: 25 %
    source: >-
      Lamé's hoop stress at the bore at first yield, which further yielding hardly raises (Hill's expanded tube). It is
      for a pressure along the whole bore, and here less than half is loaded, hence the tolerance
