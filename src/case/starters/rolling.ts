import { HEADER } from "./header.js";

export const rolling = `${HEADER}
title: Hot strip rolling, 14.5 mm to 9.5 mm
geometry: plane-strain
depth: 100 # The strip's width. Forces are for all of it.
mirror: { y: 0 } # The lower roll is the mirror image of the upper one.

workpiece:
  rectangle: { x: [-160, -45], y: [0, 7.25] } # Half the thickness, just short of the roll.
  mesh: { divisions: [120, 6] }
  feed: [700, 0] # Carries the strip until the roll bites.

material:
  flow: { law: power, K: 120, e0: 0.01, n: 0.15, m: 0.1 } # K·(e0 + strain)^n·rate^m

dies:
  roll:
    circle: { center: [0, 404.75], radius: 400 } # The centre is a radius above half the gap.
    surfaceSpeed: 1 m/s # Counter-clockwise, so the underside moves to the right.
    friction: { coulomb: 0.3 } # The roll bites if this exceeds the tangent of the entry angle.

stop: { time: 0.12 }
`;

export const steadyRolling = `${HEADER}
title: Cold strip rolling, 2 mm to 1.5 mm
analysis: steady # The steady flow in one solve, so there is no stop.
geometry: plane-strain
depth: 500 # The strip's width. Forces are for all of it.
mirror: { y: 0 } # The lower roll is the mirror image of the upper one.

workpiece:
  rectangle: { x: [-20, 5], y: [0, 1] } # Gives only the incoming half thickness, and may pass through the roll.

material:
  flow: { law: swift, K: 600, e0: 0.02, n: 0.2 } # K·(e0 + strain)^n

dies:
  roll:
    circle: { center: [0, 150.75], radius: 150 } # The centre is a radius above half the gap.
    surfaceSpeed: 2 m/s # Counter-clockwise, so the underside moves to the right.
    friction: { coulomb: 0.08 }

tension: { front: 60, back: 40 } # Mean stresses in the strip that leaves and the strip that enters.
flattening: true # Steel rolls. Or {youngsModulus: 600 GPa, poissonsRatio: 0.22}, or false for rigid ones.
`;
