/** The upper half of a cylinder that hardens linearly, upset by a rough flat die. In mm and MPa. */
export interface Upsetting {
  readonly radius: number;
  readonly halfHeight: number;
  readonly dieRadius: number;
  readonly divisions: readonly [number, number];
  readonly yieldStress: number;
  readonly hardening: number;
  readonly stroke: number;
  readonly steps: number;
}

export interface DeckOptions {
  /** A CAX8R spans two divisions each way, so both kinds have their nodes at the same spacing. */
  readonly element?: "CAX4" | "CAX8R";
  /** Adds a step that takes the die away, and prints the displacements of the top's centre, its rim and the equator. */
  readonly unload?: boolean;
}

export const YOUNG_MODULUS = 200_000;
export const POISSON_RATIO = 0.3;
/** Contact pressure per mm of overlap. 5·E keeps the overlap near a micrometre and still converges well. */
const CONTACT_STIFFNESS = 5 * YOUNG_MODULUS;
const LAST_STRAIN = 10;
/** An element's nodes in CalculiX's order, in divisions from its first corner. */
// prettier-ignore
const LINEAR = [[0, 0], [1, 0], [1, 1], [0, 1]];
// prettier-ignore
const QUADRATIC = [[0, 0], [2, 0], [2, 2], [0, 2], [1, 0], [2, 1], [1, 2], [0, 1]];

/**
 * A CalculiX deck whose step time is the stroke. The top face sticks from the start, so it moves with the die and
 * needs no contact; only the side, which folds over onto the die, does. The die is one element with every node driven.
 */
export function upsettingDeck(upsetting: Upsetting, { element = "CAX4", unload = false }: DeckOptions = {}): string {
  const { radius, halfHeight, dieRadius, divisions, yieldStress, hardening, stroke, steps } = upsetting;
  const [nx, ny] = divisions;
  const node = (i: number, j: number): number => j * (nx + 1) + i + 1;
  const [span, offsets] = element === "CAX8R" ? [2, QUADRATIC] : [1, LINEAR];
  const [columns, rows] = [nx / span, ny / span];
  const cell = (i: number, j: number): number => j * columns + i + 1;
  const nodesOf = (i: number, j: number): number[] => offsets.map(([di, dj]) => node(span * i + di, span * j + dj));
  const dieNode = node(nx, ny) + 1;
  const dieCell = nx * ny + 1;
  const increment = real(stroke / steps);
  const marks = `*NSET, NSET=MARKS\n${node(0, ny)}, ${node(nx, ny)}, ${node(nx, 0)}\n`;

  return `*NODE, NSET=BILLET
${lines(ny + 1, (j) => lines(nx + 1, (i) => `${node(i, j)}, ${real((radius * i) / nx)}, ${real((halfHeight * j) / ny)}`))}
*NODE, NSET=DIE
${dieNode}, ${real(radius / 2)}, ${real(halfHeight)}
${dieNode + 1}, ${real(dieRadius)}, ${real(halfHeight)}
${dieNode + 2}, ${real(dieRadius)}, ${real(halfHeight + radius)}
${dieNode + 3}, ${real(radius / 2)}, ${real(halfHeight + radius)}
*ELEMENT, TYPE=${element}, ELSET=BILLET
${lines(rows, (j) => lines(columns, (i) => [cell(i, j), ...nodesOf(i, j)].join(", ")))}
*ELEMENT, TYPE=CAX4, ELSET=DIE
${dieCell}, ${dieNode}, ${dieNode + 1}, ${dieNode + 2}, ${dieNode + 3}
*NSET, NSET=AXIS, GENERATE
${node(0, 0)}, ${node(0, ny)}, ${nx + 1}
*NSET, NSET=MIRROR, GENERATE
${node(0, 0)}, ${node(nx, 0)}
*NSET, NSET=TOP, GENERATE
${node(0, ny)}, ${node(nx, ny)}
${unload ? marks : ""}*SURFACE, NAME=SIDE
${lines(rows, (j) => `${cell(columns - 1, j)}, S2`)}
*SURFACE, NAME=FACE
${dieCell}, S1
*MATERIAL, NAME=STEEL
*ELASTIC
${real(YOUNG_MODULUS)}, ${real(POISSON_RATIO)}
*PLASTIC
${real(yieldStress)}, 0.
${real(yieldStress + hardening * LAST_STRAIN)}, ${real(LAST_STRAIN)}
*SOLID SECTION, ELSET=BILLET, MATERIAL=STEEL
*SOLID SECTION, ELSET=DIE, MATERIAL=STEEL
*SURFACE INTERACTION, NAME=ROUGH
*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR
${real(CONTACT_STIFFNESS)}, 3.
*FRICTION
1., ${real(CONTACT_STIFFNESS / 10)}
*CONTACT PAIR, INTERACTION=ROUGH, TYPE=SURFACE TO SURFACE
SIDE, FACE
*BOUNDARY
AXIS, 1, 1
MIRROR, 2, 2
TOP, 1, 1
DIE, 1, 1
*STEP, NLGEOM, INC=${20 * steps}
*STATIC
${increment}, ${real(stroke)}, ${real(stroke * 1e-6)}, ${increment}
*BOUNDARY
TOP, 2, 2, ${real(-stroke)}
DIE, 2, 2, ${real(-stroke)}
*NODE PRINT, NSET=MIRROR, TOTALS=ONLY
RF
${unload ? unloading(stroke) : "*END STEP\n"}`;
}

/** Ends the loading step. In the next the die goes back to its start, and the forces that held the top face fade. */
function unloading(stroke: number): string {
  return `*NODE PRINT, NSET=MARKS
U
*END STEP
*STEP, NLGEOM
*STATIC
${real(stroke / 4)}, ${real(stroke)}
*BOUNDARY, OP=NEW
AXIS, 1, 1
MIRROR, 2, 2
DIE, 1, 2
*END STEP
`;
}

function lines(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join("\n");
}

/** CalculiX reads at most 20 characters of a number. */
function real(value: number): string {
  return value.toExponential(10);
}
