import { RollingError } from "../pass.js";
import { solveSlab, type SlabResult } from "../slab/index.js";
import { dividedBeam } from "./beam.js";
import { approach, indentation } from "./indentation.js";
import type { Slice } from "./slices.js";
import { passOf } from "./slit.js";
import type { Stand } from "./stand.js";

/** The pass of a strip that keeps its shape: where the iteration starts, and its scales. */
export type Nominal = SlabResult & { readonly exit: number };

const HALVINGS = 12;

export function nominalPass(stand: Stand, exit: number): Nominal {
  const pass = passOf(stand, { entry: stand.strip.thickness, exit, tension: stand.tension });
  return { ...solveSlab(stand.theory, { ...pass, flattening: stand.mill.work }), exit };
}

/** Roughly the thickness that a gap gives: where the mill's line, under an even load, meets the strip's curve. */
export function estimateExit(stand: Stand, slices: readonly Slice[], gap: number): number {
  const { barrel, work, backup, compliance } = stand.mill;
  const { width, thickness } = stand.strip;
  const [sag] = dividedBeam(backup ?? work, barrel, slices)(slices.map((_, i) => (i < stand.slices ? 1 : 0)));
  const stretch = ({ force, contactLength }: Nominal): number =>
    force * (compliance * width + 2 * (sag + indentation(work, contactLength, { from: 0, to: width / 2 }, 0))) +
    (backup ? 2 * approach(work, backup, force) : 0);

  let [thin, thick] = [Math.max(gap, 0), thickness];
  for (let i = 0; i < HALVINGS; i++) {
    const exit = (thin + thick) / 2;
    try {
      if (gap + stretch(nominalPass(stand, exit)) > exit) thin = exit;
      else thick = exit;
    } catch (error) {
      // A pass that fails is most often too heavy.
      if (!(error instanceof RollingError)) throw error;
      thin = exit;
    }
  }
  return thick < thickness ? thick : (Math.max(gap, 0) + thickness) / 2;
}
