const HEADER = `# Bare numbers are in mm, s, N, MPa and °C. Any of them may carry a unit instead, as in "2 in" or "40 kgf/mm2".
# "tanzo check" on this file validates it, and "tanzo run" solves it.
`;

const upsetting = `${HEADER}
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

const ring = `${HEADER}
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

const extrusion = `${HEADER}
title: Forward extrusion of a rod, 20 mm to 15 mm
geometry: axisymmetric # x is the radius and y the axis.

workpiece:
  rectangle: { x: [0, 10], y: [0, 26] }
  mesh: { divisions: [12, 48] }

material:
  flow: { law: swift, K: 180, e0: 0.02, n: 0.2 } # K·(e0 + strain)^n

dies:
  ram: # The first die that moves defines the stroke.
    profile: [[0, 26], [12, 26]] # Dies may overlap each other.
    velocity: [0, -1]
  die:
    # A third number is the radius of a fillet. The last point repeats the first, which closes the profile.
    profile:
      - [10, 30] # Container
      - [10, -0.65, 5] # Entry to the cone
      - [7.5, -9.98, 5] # Start of the land
      - [7.5, -12, 1] # Start of the relief
      - [9, -15]
      - [20, -15]
      - [20, 30]
      - [10, 30]
    friction: { shear: 0.05 } # Or {coulomb: 0.05}.

stop: { stroke: 16 }
`;

const forging = `${HEADER}
title: Closed-die forging of a wheel blank, with flash
geometry: axisymmetric # x is the radius and y the axis.
mirror: { y: 0 } # The parting plane. The lower die is the mirror image of the upper one.

workpiece:
  rectangle: { x: [0, 20], y: [0, 21] } # Or an outline, drawn like a die's profile.
  mesh: { elements: 600 } # The mesh is rebuilt whenever it needs to be.

material:
  flow: { law: power, K: 120, m: 0.12 } # K·rate^m, for hot metal.

dies:
  top:
    profile: # A third number is the radius of a fillet.
      - [0, 21] # Web
      - [16, 21, 4]
      - [17.5, 27, 2] # Rim
      - [29, 27, 2]
      - [30, 17, 1] # Flash land
      - [35, 17, 1]
      - [36, 20, 1] # Gutter
      - [55, 20]
    velocity: [0, -250]
    friction: { shear: 0.3 }

stop: # The first to be reached ends the run.
  distance: 1 # From the land to the parting plane, which leaves 2 mm of flash.
  load: 630 tf # The capacity of the press.

output:
  flowLines: 2 # The spacing of a grid scribed on the billet; see flow-lines.pvd.
  track: { corner: [20, 21] } # The history of this material point goes to tracks.csv.
`;

const hotForging = `${HEADER}
# Thermal properties are in SI units.
title: Hot forging of a wheel blank in C45, from the furnace to the trimmed part
geometry: axisymmetric # x is the radius and y the axis.
mirror: { y: 0 } # The parting plane. The lower dies are the mirror images of the upper ones.

workpiece:
  rectangle: { x: [0, 16], y: [0, 33] }
  mesh: { elements: 500 }
  temperature: 1150

material: C45 # "tanzo materials" lists the library.
heat: { ambient: 20, convection: 20 } # Without this key a run is isothermal.

stages: # Each takes the piece as the one before left it.
  - name: transfer # Nothing moves, so the billet only cools.
    stop: { time: 5 }

  - name: upset
    dies:
      platen: # Draw a die at any height: it is brought to first contact.
        profile: [[0, 0], [60, 0]]
        friction: { shear: 0.3 }
        temperature: 250
        heatTransfer: 11 kW/m2K
    machine: &press # Or hydraulic, hammer, screw or table. It drives the first die downwards.
      type: crank
      stroke: 200
      strokesPerMinute: 60
      capacity: 6.3 MN
    stop: { distance: 21 } # From the platen to the parting plane, at bottom dead centre.

  - name: finish
    dies:
      finisher:
        profile: # A third number is the radius of a fillet.
          - [0, 4] # Web
          - [16, 4, 4]
          - [17.5, 10, 2] # Rim
          - [29, 10, 2]
          - [30, 0, 1] # Flash land
          - [35, 0, 1]
          - [36, 3, 1] # Gutter
          - [55, 3]
        friction: { shear: 0.3 }
        temperature: 250
        heatTransfer: 11 kW/m2K
        wear: { coefficient: 1e-4, hardness: 480 HV }
    machine: *press
    stop: { distance: 1 } # Leaves 2 mm of flash.

  - name: trim
    trim: { x: 30.5 } # Keeps what lies within this radius.
`;

const rolling = `${HEADER}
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

const steadyRolling = `${HEADER}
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

const tension = `${HEADER}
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

/** The commented cases that `tanzo init KIND` writes. */
export const STARTERS: Record<string, string> = {
  upsetting,
  ring,
  extrusion,
  forging,
  "hot-forging": hotForging,
  rolling,
  "steady-rolling": steadyRolling,
  tension,
};
