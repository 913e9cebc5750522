import { solveElastic } from "../../elastic/solve.js";
import { distance, type Point } from "../../geometry/point.js";
import { cellSizes } from "../../mesh/mesh.js";
import { realLoads, type Resultant } from "../loads.js";
import type { Model } from "../model.js";
import type { Line, Load } from "../step.js";
import { place, rounded } from "../wording.js";
import { hollowsOf } from "./meshing.js";
import { stateOf, type DieState } from "./results.js";
import { setUp, type SetUp } from "./set-up.js";
import type { DieStressFault, DieStressSpec } from "./spec.js";
import { pullOn } from "./support-pull.js";
import { loadedParts, nodalForces, tractionsOf } from "./tractions.js";

export type { BodyStress, DieState } from "./results.js";
export type { DieStressFault, DieStressSpec } from "./spec.js";

export type DieStress =
  | {
      readonly status: "completed";
      /** With the rings on and no load, and then under the load. */
      readonly assembled: DieState;
      readonly loaded: DieState;
      /** The resultant of what was applied, N, counted as in `Step.loads`. */
      readonly applied: { readonly fx: number; readonly fy: number; readonly load: number };
      /** What the tractions were multiplied by to give the step's load. */
      readonly scale: number;
      readonly warnings: readonly string[];
    }
  | { readonly status: "failed"; readonly reason: string };

/** A coarse mesh has the same faces as a fine one. */
const CELLS_TO_CHECK = 100;
/** Beyond this plastic strain, yielding is no longer small. */
const SMALL_STRAIN = 0.05;

/** Tractions are sampled at stations, so their resultant is a little off. Up to this part is put right by scaling. */
const MOST_SCALING = 0.25;
/** A resultant that is less than this part of all the contact force is a small difference, and no measure of it. */
const LEAST_RESULTANT = 0.25;

/** A sliding support that pulls with more than this part of all the contact force is doing what no bolster can. */
const MOST_PULL = 0.02;

/** What keeps a die from being analysed. It solves nothing. */
export function checkDieStress(model: Model, index: number, spec: DieStressSpec): DieStressFault[] {
  const result = setUp(model, index, { ...spec, elements: CELLS_TO_CHECK }, []);
  return Array.isArray(result) ? result : [];
}

/**
 * The stress in a die under a step's `dieSurfaces[index]`, given that step's `dieTravel[index]`, its `load` on this
 * die, and its stage's model.
 */
export function dieStress(
  model: Model,
  index: number,
  spec: DieStressSpec,
  surface: Line,
  travel: Point,
  load?: Pick<Load, "fx" | "fy">,
): DieStress {
  const { name } = model.dies[index];
  const tractions = tractionsOf(surface, travel);
  const parts = loadedParts(tractions);
  const ready = setUp(model, index, spec, parts);
  if (Array.isArray(ready)) return { status: "failed", reason: ready[0].cause };
  const sampled = nodalForces(ready, tractions);
  const gross = sampled.reduce((sum, force) => sum + Math.abs(force), 0);
  // What tells of a container is its radial force; its axial one is only friction.
  const resultant = resultantOf(model, index, sampled);
  const { fx, fy } = load ?? resultant;
  const key = Math.abs(fx) > Math.abs(fy) ? "fx" : "fy";
  const [found, wanted] = [resultant[key], { fx, fy }[key]];
  const excess = found - wanted;
  const scalable = Math.abs(found) > LEAST_RESULTANT * gross && Math.abs(excess) < MOST_SCALING * Math.abs(found);
  const scale = scalable ? wanted / found : 1;
  const problem = { ...ready.problem, force: sampled.map((force) => scale * force) };
  const result = solveElastic(problem);
  if (result.status === "free") return { status: "failed", reason: `the supports of die "${name}" do not hold it` };
  if (result.status === "collapsed") {
    const cause = result.during === "assembly" ? "the interference of its rings" : "its load";
    const limit = `${Math.floor(100 * result.carried)} % of ${cause}`;
    return {
      status: "failed",
      reason: `die "${name}" collapses by yielding: no equilibrium was found beyond ${limit}`,
    };
  }

  const [assembled, loaded] = [result.assembled, result.loaded].map((state) => stateOf(problem, state));
  const warnings = warningsOf(name, ready, assembled, loaded);
  if (parts.length === 0) warnings.push(`die "${name}" carries no load in this step`);
  spec.supports.forEach(({ kind }, i) => {
    const pull = kind === "slide" ? pullOn(problem.mesh, ready.supported[i], result.loaded.reactions) : 0;
    if (gross > 0 && pull > MOST_PULL * gross)
      warnings.push(
        `support ${i + 1} of die "${name}" pulls on it with ${rounded(pull / 1000, 3)} kN in the modelled part, so a die ` +
          `that only rests there would lift off. Support the face that bears, or make it fixed if it is clamped`,
      );
  });
  if (scale === 1 && Math.abs(excess) > 0.01 * gross)
    warnings.push(
      `the contact stresses on die "${name}" add up to ${key} = ${rounded(found)} N, but the step has ${rounded(wanted)} N`,
    );
  return { status: "completed", assembled, loaded, applied: resultantOf(model, index, problem.force), scale, warnings };
}

function resultantOf(model: Model, index: number, force: Float64Array): Pick<Load, "fx" | "fy" | "load"> {
  const total = (axis: number): number => force.reduce((sum, f, i) => (i % 2 === axis ? sum + f : sum), 0);
  const forces = [...model.dies, ...model.boundaries].map((): Resultant => [total(0), total(1), 0]);
  const { fx, fy, load } = realLoads(model, forces)[index];
  return { fx, fy, load };
}

function warningsOf(name: string, { outline, problem }: SetUp, assembled: DieState, loaded: DieState): string[] {
  const warnings: string[] = [];
  loaded.bodies.forEach(({ fitPressure, plasticStrain }, b) => {
    const body = `${b > 0 ? `ring ${b} of ` : ""}die "${name}"`;
    const before = assembled.bodies[b].fitPressure;
    if (fitPressure && before && (fitPressure.least <= 0 || before.least < 0))
      warnings.push(
        `${body} lets go ${before.least < 0 ? "as it is assembled" : "under the load"}: its fit pressure falls to ` +
          `${rounded(Math.min(fitPressure.least, before.least), 3)} MPa. The stresses are those of a fit that stays closed`,
      );
    if (plasticStrain.value > SMALL_STRAIN)
      warnings.push(
        `${body} yields by a strain of ${rounded(plasticStrain.value, 2)} at ${place(plasticStrain.at)}, ` +
          `which is too much for an analysis of small strains`,
      );
  });
  const areas = cellSizes(problem.mesh).filter((_, cell) => problem.body[cell] === 0);
  const side = Math.sqrt(areas.reduce((sum, area) => sum + area, 0) / areas.length);
  const { effectiveStress, tension } = loaded.bodies[0];
  for (const { at, radius } of outline.loops.flatMap(hollowsOf)) {
    if (radius === 0 && [effectiveStress, tension].some((peak) => peak.value > 0 && distance(peak.at, at) < side))
      warnings.push(
        `the stress in die "${name}" peaks in the sharp corner at ${place(at)}, where it grows as the mesh is ` +
          `refined; give the corner its fillet`,
      );
  }
  return warnings;
}
