import { dot, plusMultiple } from "../linear/dot.js";
import { freedoms } from "./freedom.js";
import { addInclusion } from "./inclusion.js";
import { Law } from "./law.js";
import { nodalFields } from "./nodal-stress.js";
import { MaterialPoints } from "./points.js";
import type { ElasticProblem, ElasticState } from "./problem.js";
import { Stiffness } from "./stiffness.js";
import { Strains } from "./strains.js";

export type ElasticResult =
  | { readonly status: "solved"; readonly assembled: ElasticState; readonly loaded: ElasticState }
  /** Something can move without strain. */
  | { readonly status: "free" }
  /** No equilibrium was found beyond the part `carried` of the interference, or of the working load. */
  | { readonly status: "collapsed"; readonly during: "assembly" | "loading"; readonly carried: number };

/** Of the assembly and of the load, if anything can yield. One that fails is halved, down to the least part. */
const INCREMENTS = 8;
const LEAST_INCREMENT = 1 / 128;
const MOST_ITERATIONS = 25;
/** Of the unbalanced force, in the energy norm, against the stresses. */
const TOLERANCE = 1e-6;
/** A plastic strain beyond this is a mechanism, whatever the equations of small strain say. */
const RUNAWAY = 1;

/** Shrinks the rings on, then applies the working load, all on one factorisation of the elastic stiffness. */
export function solveElastic(problem: ElasticProblem): ElasticResult {
  if (freedoms(problem).length > 0) return { status: "free" };
  const path = new LoadPath(problem);
  if (!path.stiffness.solver.factor()) return { status: "free" };
  const fitted = problem.fits.length > 0 ? path.follow((part) => [part, 0]) : 1;
  if (fitted < 1) return { status: "collapsed", during: "assembly", carried: fitted };
  const assembled = path.state();
  const carried = path.follow((part) => [1, part]);
  if (carried < 1) return { status: "collapsed", during: "loading", carried };
  return { status: "solved", assembled, loaded: path.state() };
}

/** The parts of the interference and of the working load that act. */
type Level = readonly [fitted: number, loaded: number];

class LoadPath {
  readonly stiffness: Stiffness;
  private readonly strains: Strains;
  private readonly material: MaterialPoints;
  private displacement: Float64Array;

  constructor(private readonly problem: ElasticProblem) {
    const { mesh, section, solids, body, force } = problem;
    const laws = solids.map((solid) => new Law(solid, section.geometry === "plane-stress"));
    this.strains = new Strains(mesh, section);
    this.stiffness = new Stiffness(problem, this.strains, laws);
    this.material = new MaterialPoints(this.strains, laws, body, force.length);
    this.displacement = new Float64Array(force.length);
  }

  /** Goes from part 0 to part 1 of a leg, and returns how far it got. */
  follow(levelAt: (part: number) => Level): number {
    // Stress is convex along an elastic leg, so if its end does not yield then nothing on the way does.
    if (this.balance(levelAt(1), true)) return 1;
    let done = 0;
    for (let size = 1 / INCREMENTS; done < 1 && size >= LEAST_INCREMENT;) {
      if (this.balance(levelAt(done + size), false)) done += size;
      else size /= 2;
    }
    return done;
  }

  state(): ElasticState {
    const { problem, material, strains, stiffness, displacement } = this;
    const fields = nodalFields(problem, material, strains.weights, displacement);
    const reactions = new Float64Array(displacement.length);
    stiffness.addHolds(displacement, reactions);
    return { displacement, reactions, ...fields, fitPressures: stiffness.fitPressures(displacement) };
  }

  /** One increment by Newton's method. If it fails, the history stays as it was. */
  private balance([fitted, loaded]: Level, elasticOnly: boolean): boolean {
    const { problem, material, strains, stiffness } = this;
    const unbalanced = (displacement: Float64Array): Float64Array => {
      material.try(displacement);
      const residual = problem.force.map((force, i) => loaded * force - material.force[i]);
      stiffness.addReactions(displacement, fitted, residual);
      return residual;
    };
    let displacement = this.displacement;
    let residual = unbalanced(displacement);
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const change = residual.slice();
      stiffness.solver.solve(change);
      // The first step is elastic and whole: it closes the fits, and shows which points go on yielding.
      if (iteration > 0) {
        if (elasticOnly && material.inclusion.points.length > 0) return false;
        if (dot(change, residual) <= TOLERANCE ** 2 * Math.abs(dot(displacement, material.force))) {
          material.accept();
          this.displacement = displacement;
          return true;
        }
        addInclusion(stiffness.solver, strains, material.inclusion, change);
      }
      const [start, slope] = [displacement, dot(change, residual)];
      for (let step = 1, tries = 0; tries < 12; tries++) {
        displacement = plusMultiple(start, step, change);
        residual = unbalanced(displacement);
        // The energy is convex, so a step has gone too far if the slope along it has turned steeply.
        const now = dot(change, residual);
        if (iteration === 0 || now >= -0.5 * slope) break;
        step *= Math.max(slope / (slope - now), 0.1);
      }
      if (!(material.greatestGrowth() < RUNAWAY)) return false;
    }
    return false;
  }
}
