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

const YOUNG_MODULUS = 200_000;
const POISSON_RATIO = 0.3;
/** Contact pressure per mm of overlap. 5·E keeps the overlap near a micrometre and still converges well. */
const CONTACT_STIFFNESS = 5 * YOUNG_MODULUS;
const LAST_STRAIN = 10;

/**
 * A CalculiX deck whose step time is the stroke. The top face sticks from the start, so it moves with the die and
 * needs no contact; only the side, which folds over onto the die, does. The die is one element with every node driven.
 */
export function upsettingDeck(upsetting: Upsetting): string {
  const { radius, halfHeight, dieRadius, divisions, yieldStress, hardening, stroke, steps } = upsetting;
  const [nx, ny] = divisions;
  const node = (i: number, j: number): number => j * (nx + 1) + i + 1;
  const cell = (i: number, j: number): number => j * nx + i + 1;
  const dieNode = node(nx, ny) + 1;
  const dieCell = nx * ny + 1;
  const increment = real(stroke / steps);

  return `*NODE, NSET=BILLET
${lines(ny + 1, (j) => lines(nx + 1, (i) => `${node(i, j)}, ${real((radius * i) / nx)}, ${real((halfHeight * j) / ny)}`))}
*NODE, NSET=DIE
${dieNode}, ${real(radius / 2)}, ${real(halfHeight)}
${dieNode + 1}, ${real(dieRadius)}, ${real(halfHeight)}
${dieNode + 2}, ${real(dieRadius)}, ${real(halfHeight + radius)}
${dieNode + 3}, ${real(radius / 2)}, ${real(halfHeight + radius)}
*ELEMENT, TYPE=CAX4, ELSET=BILLET
${lines(ny, (j) => lines(nx, (i) => [cell(i, j), node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)].join(", ")))}
*ELEMENT, TYPE=CAX4, ELSET=DIE
${dieCell}, ${dieNode}, ${dieNode + 1}, ${dieNode + 2}, ${dieNode + 3}
*NSET, NSET=AXIS, GENERATE
${node(0, 0)}, ${node(0, ny)}, ${nx + 1}
*NSET, NSET=MIRROR, GENERATE
${node(0, 0)}, ${node(nx, 0)}
*NSET, NSET=TOP, GENERATE
${node(0, ny)}, ${node(nx, ny)}
*SURFACE, NAME=SIDE
${lines(ny, (j) => `${cell(nx - 1, j)}, S2`)}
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
