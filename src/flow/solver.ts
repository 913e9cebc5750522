import { RateOperator, RULES } from "../element/operator.js";
import { addMultiple, dot } from "../linear/dot.js";
import { cellSizes, type Geometry, type Mesh } from "../mesh/mesh.js";
import type { Transfer } from "../mesh/transfer.js";
import { ContactTerm } from "./contact-term.js";
import { ElasticPlasticTerm } from "./elastic-plastic-term.js";
import type { Formulation } from "./formulations/formulation.js";
import { formulationOf } from "./formulations/index.js";
import { LoadTerm } from "./load-term.js";
import { PlasticTerm } from "./plastic-term.js";
import type { FlowProblem, FlowState } from "./problem.js";
import type { FlowSettings } from "./settings.js";
import { flowFields, type FlowFields } from "./solution.js";
import { Tangent } from "./tangent.js";
import type { Linearisation, Term } from "./term.js";
import { VolumeTerm } from "./volume-term.js";

const MOST_ITERATIONS = { newton: 120, direct: 5000 };
/** Newton's method that has not converged in this many iterations, or finds no descent, rests for a few direct ones. */
const NEWTON_RUN = 45;
const DIRECT_RUN = 5;
const SHORTEST_STEP = 1e-4;

/** Finds the velocity field on meshes of one connectivity, by minimising the sum of its terms. */
export class FlowSolver {
  /** Counts the linear solves. */
  iterations = 0;
  /** The relative size of the residual that the last solve ended with. */
  error = Infinity;
  readonly tangent: Tangent;
  /** The out-of-balance nodal forces; at a prescribed velocity, the force that holds it. */
  readonly residual: Float64Array;
  private readonly formulation: Formulation;
  private readonly operator: RateOperator;
  private readonly plastic: PlasticTerm;
  private readonly volume: VolumeTerm;
  private readonly change: Float64Array;
  private problem!: FlowProblem;
  private state!: FlowState;
  private contact!: ContactTerm;
  private terms: Term[] = [];
  private forceScale = 1;

  constructor(
    mesh: Mesh,
    geometry: Geometry,
    private readonly settings: FlowSettings,
  ) {
    this.formulation = formulationOf(settings);
    this.tangent = new Tangent(mesh, settings.linear);
    this.operator = new RateOperator(
      mesh,
      this.tangent.pattern,
      geometry,
      RULES[settings.integration],
      this.formulation.dilatationWeight,
    );
    this.plastic = new (settings.formulation === "elastic-plastic" ? ElasticPlasticTerm : PlasticTerm)(this.operator);
    this.volume = new VolumeTerm(this.operator.dilatation);
    this.residual = new Float64Array(mesh.points.length);
    this.change = new Float64Array(mesh.points.length);
  }

  restingState(): FlowState {
    const { rate, dilatation } = this.operator;
    return {
      velocity: new Float64Array(this.residual.length),
      direction: new Float64Array(rate.data.z.length),
      multiplier: new Float64Array(dilatation.count),
    };
  }

  /** A state from another mesh, as a start on this one. Each new point takes the mean direction of the old cell. */
  carried({ velocity, direction, multiplier }: FlowState, transfer: Transfer): FlowState {
    const { rate, dilatation } = this.operator;
    const each = rate.points * rate.components;
    const rough = transfer.rough(direction, each);
    const mean = rough.map((_, k) => {
      let sum = 0;
      for (let p = 0; p < rate.points; p++) sum += rough[k - (k % each) + p * rate.components + (k % rate.components)];
      return sum / rate.points;
    });
    return {
      velocity: transfer.nodes(velocity, 2),
      direction: mean,
      multiplier: dilatation.points ? transfer.rough(multiplier, dilatation.points) : multiplier,
    };
  }

  /** Sets the problem, and the state that the solve will work on. False if a cell is inside out. */
  pose(problem: FlowProblem, state: FlowState): boolean {
    const { operator, plastic, volume } = this;
    if (!operator.update(problem.mesh, problem.section)) return false;
    this.problem = problem;
    this.state = state;
    const { scales, prescribed } = problem;
    this.contact = new ContactTerm(problem, plastic.flowStress);
    this.contact.stick(state.velocity);
    impose(prescribed, state.velocity);
    plastic.pose(problem);
    operator.rate.data.z.set(state.direction);
    volume.penalty = problem.elastic?.bulk ?? (this.formulation.penalty * scales.stress) / scales.rate;
    volume.multiplier = problem.elastic?.mean ?? state.multiplier;
    this.terms = [plastic, volume, this.contact, new LoadTerm(problem, operator.volumes)];
    // The norm of the forces that the typical stress puts on the sides of the cells.
    this.forceScale = scales.stress * Math.sqrt(squaredSides(operator.volumes, cellSizes(problem.mesh)));
    return true;
  }

  /** Starts from nothing, with the flow of a linear viscous fluid. */
  startCold(): boolean {
    this.evaluate("viscous");
    const solved = this.iterate("viscous") > 0;
    this.operator.rate.data.z.fill(0);
    for (const contact of this.problem.contacts) contact.direction = 0;
    return solved;
  }

  /** Iterates until the forces balance within a tolerance and no node lands or leaves. */
  solve(tolerance: number): boolean {
    const { iteration } = this.settings;
    for (let done = 0, newtonRun = 0, directLeft = 0; ; done++) {
      const linearisation = directLeft-- > 0 ? "direct" : iteration;
      const error = (this.error = this.evaluate(linearisation));
      if (done > 0 && error <= tolerance && this.settled()) {
        this.state.direction.set(this.operator.rate.data.z);
        return true;
      }
      if (!Number.isFinite(error) || done === MOST_ITERATIONS[iteration]) return false;
      const step = this.iterate(linearisation);
      // Far from the solution round-off can leave the Newton tangent indefinite; the secant matrix is safer.
      if (step === 0 && linearisation !== "newton") return false;
      if (linearisation === "newton" && (step < SHORTEST_STEP || ++newtonRun === NEWTON_RUN)) {
        directLeft = DIRECT_RUN;
        newtonRun = 0;
      }
    }
  }

  /** Stresses, rates and powers at the last evaluated velocity. */
  fields(): FlowFields {
    return flowFields(this.problem, this.operator, this.plastic, this.volume);
  }

  /** The rate of change of the volume that the formulation allows, at the last evaluated velocity. */
  volumeRate(): number {
    const { rate, dilatation, dilatationWeight } = this.operator;
    if (!dilatationWeight) return dot(dilatation.weights, this.volume.dilatation);
    return (
      rate.weights.reduce((sum, weight, p) => sum + weight * rate.data.e[(p + 1) * rate.components - 1], 0) /
      dilatationWeight
    );
  }

  /** Fills `residual` and returns its relative size. */
  evaluate(linearisation: Linearisation): number {
    const { residual } = this;
    const { prescribed } = this.problem;
    residual.fill(0);
    for (const term of this.terms) term.addResidual(this.state.velocity, linearisation, residual);
    return Math.sqrt(freeSquares(residual, prescribed)) / this.forceScale;
  }

  /** Fills `tangent` at the last evaluated velocity. */
  assemble(linearisation: Linearisation): void {
    this.plastic.setTangent(linearisation, this.volume.penalty, this.tangent);
    for (const term of this.terms) term.addTangent?.(linearisation, this.tangent);
  }

  private settled(): boolean {
    return !this.contact.changed && (this.formulation.satisfied?.(this.volume, this.problem.scales) ?? true);
  }

  /** One linear solve and line search. Returns the step taken, or 0 if the matrix is singular. */
  private iterate(linearisation: Linearisation): number {
    const { tangent, residual, change, terms } = this;
    this.iterations++;
    this.assemble(linearisation);
    if (!tangent.factor(this.problem.prescribed)) return 0;
    addMultiple(change.fill(0), -1, residual);
    tangent.solve(change);
    this.formulation.correct?.(this.volume, tangent, this.problem.scales, change, residual);

    for (const term of terms) term.aim(change);
    const step = linearisation === "viscous" ? 1 : this.searchLine();
    for (const term of terms) term.advance(step);
    addMultiple(this.state.velocity, step, change);
    return step;
  }

  /** Backtracks until the functional falls by a fair part of what its slope promises (Armijo's rule). */
  private searchLine(): number {
    const descent = -dot(this.residual, this.change);
    const roundOff = 1e-15 * this.forceScale * this.problem.scales.speed;
    let t = 1;
    while (
      t >= SHORTEST_STEP &&
      this.terms.reduce((sum, term) => sum + term.excess(t), 0) > 0.9999 * t * descent + roundOff
    ) {
      t /= 2;
    }
    return t;
  }
}

// The loops over the unknowns stand alone, so that the compiler need not take in a whole method to make them fast.

function impose(prescribed: Float64Array, velocity: Float64Array): void {
  for (let i = 0; i < prescribed.length; i++) if (!Number.isNaN(prescribed[i])) velocity[i] = prescribed[i];
}

function freeSquares(residual: Float64Array, prescribed: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < residual.length; i++) if (Number.isNaN(prescribed[i])) sum += residual[i] * residual[i];
  return sum;
}

function squaredSides(volumes: Float64Array, areas: Float64Array): number {
  let sum = 0;
  for (let cell = 0; cell < areas.length; cell++) sum += volumes[cell] ** 2 / areas[cell];
  return sum;
}
