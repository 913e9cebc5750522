import { RollingError } from "../pass.js";
import { profileEquations, type State } from "./equations.js";
import { solveNewton } from "./newton.js";
import { estimateExit, nominalPass } from "./nominal.js";
import { sliceBarrel, valueAt, type Slice } from "./slices.js";
import { checkFlattening } from "./slit.js";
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
  let nominal = nominalPass(stand, "exit" in setting ? setting.exit : estimateExit(stand, slices, setting.gap));
  const typicalForce = nominal.force;
  let last: number[] | undefined;
  let iterations = 0;
  // The slit model's constants come from the nominal pass, so with a given gap that is corrected until it is the true one.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { start, evaluate } = profileEquations(stand, slices, nominal, typicalForce);
    const found = solveNewton((x, keep) => evaluate(x, keep).residual, last ?? start);
    const state = evaluate(found.x, false);
    iterations += found.iterations;
    const exits = state.slits.map(({ exit }) => exit);
    const middle = valueAt(slices, exits, 0);
    if (Math.abs(middle - nominal.exit) <= 1e-5 * (strip.thickness - middle)) {
      checkFlattening(stand, state.slits);
      return { ...state, slices, iterations, warnings: nominal.warnings };
    }
    [nominal, last] = [nominalPass(stand, middle), found.x];
  }
  throw new RollingError("the profile does not converge for this gap; give the exit thickness instead");
}
