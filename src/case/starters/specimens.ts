import { HEADER } from "./header.js";

export const upsetting = `${HEADER}
title: Upsetting of a cylinder, 20 mm across and 30 mm high
geometry: axisymmetric # x is the radius and y the axis. Or plane-strain, plane-stress.
mirror: { y: 0 } # The lower half is the mirror image of the upper one.

workpiece:
  rectangle: { x: [0, 10], y: [0, 15] }
  mesh: { divisions: [16, 24] } # Or {elements: 400}, or {size: 0.6}.

material:
  # K·(e0 + strain)^n. The other laws are constant, ludwik, voce and power.
  flow: { law: swift, K: 715, e0: 0.01, n: 0.22 }

dies:
  top: # The name is yours; it heads the die's columns in history.csv.
    profile: [[0, 15], [30, 15]] # An open profile's face is the side that looks at the workpiece.
    velocity: [0, -1]
    friction: { shear: 0.2 } # Or {coulomb: 0.1}, or sticking.

stop: { stroke: 7.5 } # Travel of the top die, which halves the height. Or {time: 7.5}.
`;

export const ring = `${HEADER}
# The ring test measures friction: the bore grows when friction is low and shrinks when it is high.
title: Ring compression, 6:3:2
geometry: axisymmetric # x is the radius and y the axis.
mirror: { y: 0 } # Only the upper half is modelled.

workpiece:
  rectangle: { x: [15, 30], y: [0, 10] } # Inner and outer radius, and half the height.
  mesh: { divisions: [24, 16] }

material:
  flow: { law: constant, stress: 100 }

dies:
  top:
    profile: [[0, 10], [60, 10]]
    velocity: [0, -1]
    friction: { shear: 0.3 } # From 0 to 1. Try 0.05 and 0.6, and watch the bore.

stop: { stroke: 5 } # Travel of the top die, which halves the height.
`;

export const tension = `${HEADER}
title: Round bar with held ends, pulled until it necks
geometry: axisymmetric # x is the radius and y the axis.
mirror: { y: 0 } # The neck forms on this plane.

workpiece:
  rectangle: { x: [0, 30], y: [0, 90] }
  mesh: { divisions: [10, 30] }

material:
  flow: { law: swift, K: 590, e0: 0.002, n: 0.0625 } # K·(e0 + strain)^n; the load peaks near a strain of n.

boundaries:
  grip: # The name is yours; it heads the grip's columns in history.csv.
    where: { y: 90 } # A value or a range of x and y, on the initial outline.
    velocity: [0, 1] # [null, 1] would let the end contract freely.

stop: { stroke: 9 } # Travel of the grip.
steps: 100 # Leave this out to have the step chosen for you.
`;
