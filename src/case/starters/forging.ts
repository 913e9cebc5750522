import { HEADER } from "./header.js";

export const forging = `${HEADER}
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

export const hotForging = `${HEADER}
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

export const extrusion = `${HEADER}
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
