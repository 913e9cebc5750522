import { HEADER } from "./header.js";

export const springback = `${HEADER}
title: Springback and residual stress of an upset steel billet
geometry: axisymmetric # x is the radius and y the axis. Or plane-strain.
mirror: { y: 0 } # The lower half is the mirror image of the upper one.

workpiece:
  rectangle: { x: [0, 10], y: [0, 15] }
  mesh: { divisions: [16, 24] }

material:
  flow: { law: swift, K: 715, e0: 0.01, n: 0.22 } # K·(e0 + strain)^n
  youngsModulus: 210 GPa
  poissonsRatio: 0.3

dies:
  top:
    profile: [[0, 15], [30, 15]]
    velocity: [0, -1]
    friction: { shear: 0.2 }

stop: { stroke: 5 } # Travel of the top die, which takes a third off the height.
solver: { formulation: elastic-plastic } # Without this the release is only approximate.
release: true # Takes the dies away. For a hot part, {coolTo: 20} with material.expansion also shrinks it.
`;

export const dieStress = `${HEADER}
title: Stress in the container of a cold steel cup, with a shrink ring
geometry: axisymmetric # x is the radius and y the axis.

workpiece:
  rectangle: { x: [0, 15], y: [0, 20] }
  mesh: { elements: 400 }

material:
  flow: { law: swift, K: 715, e0: 0.01, n: 0.22 } # K·(e0 + strain)^n

dies:
  punch:
    profile: [[0, 20], [12, 20, 1.5], [12, 23], [11.5, 25], [11.5, 70], [0, 70], [0, 20]]
    velocity: [0, -100]
    friction: { shear: 0.08 }
  ejector:
    profile: [[0, 0], [16, 0]]
    friction: { shear: 0.08 }
  container:
    profile: [[15, -15], [28, -15], [28, 35], [15, 35], [15, -15]] # Stress needs a closed profile.
    friction: { shear: 0.08 }
    material: { youngsModulus: 210 GPa, yield: 1700 } # Without a yield stress it stays elastic.
    stress:
      at: peak # The step of greatest contact force. Or {stroke: 3}.
      supports: [{ where: { y: -15 }, kind: slide }] # The faces that rest on the bolster. Or kind: fixed.
      rings: # From the inside out.
        - outerRadius: 60
          interference: 0.25 # On the diameter.
          material: { youngsModulus: 210 GPa, yield: 1400 }

stop: { stroke: 4 }
`;
