import { RollingError } from "../pass.js";
import { solveSlab } from "../slab/index.js";
import { profileEquations, type Nominal, type State } from "./equations.js";
import { solveNewton } from "./newton.js";
import { sliceBarrel, valueAt, type Slice } from "./slices.js";
import { passOf } from "./slit.js";
import type { Stand } from "./stand.js";

export interface Profile extends Omit<State, "residual"> {
  /** Over half of the barrel. The first of them hold the slits. */
  readonly slices: readonly Slice[];
  readonly iterations: number;
  /** Of the slab theory, about the pass as a whole. */
  readonly warnings: readonly string[];
}

const MOST_ROUNDS = 20;

/** The strip and the rolls in equilibrium. Throws a `RollingError` if none is found. */
export function solveProfile(stand: Stand): Profile {
  const { mill, strip, setting } = stand;
  const slices = sliceBarrel(mill.barrel, strip.width, stand.slices);
  let exit = "exit" in setting ? setting.exit : Math.max(0.9 * strip.thickness, (strip.thickness + setting.gap) / 2);
  let last: number[] | undefined;
  let [iterations, lastForce] = [0, 0];
  // The edge's sideways flow depends on the exit thickness, so with a given gap that is corrected until it holds.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const nominal = nominalPass(stand, exit, lastForce);
    const { start, evaluate } = profileEquations(stand, slices, nominal);
    const found = solveNewton((x, keep) => evaluate(x, keep).residual, last ?? start);
    const state = evaluate(found.x, false);
    iterations += found.iterations;
    const middle = valueAt(
      slices,
      state.slits.map((slit) => slit.exit),
      0,
    );
    if (Math.abs(middle - exit) <= 1e-6 * strip.thickness)
      return { ...state, slices, iterations, warnings: nominal.warnings };
    [exit, last, lastForce] = [middle, found.x, nominal.force];
  }
  throw new RollingError("the profile does not converge for this gap; give the exit thickness instead");
}

/** `scale` keeps the force by which the unknowns were divided before, if there is one. */
function nominalPass(stand: Stand, exit: number, scale: number): Nominal & Pick<Profile, "warnings"> {
  const pass = passOf(stand, { entry: stand.strip.thickness, exit, tension: stand.tension });
  const { force, contactLength, warnings } = solveSlab(stand.theory, { ...pass, flattening: stand.mill.work });
  return { exit, force: scale || force, contactLength, warnings };
}
