import { effectiveOf } from "../../elastic/nodal-stress.js";
import type { ElasticProblem, ElasticState } from "../../elastic/problem.js";
import { greatestPrincipal } from "../../material/principal.js";
import { nodeCount, pointOf, type Mesh } from "../../mesh/mesh.js";
import type { Field, Peak } from "../step.js";

/** Over the bore of a ring, MPa. The mean is by area. */
export interface FitPressure {
  readonly least: number;
  readonly mean: number;
  readonly greatest: number;
}

/** Places are on the die as drawn. */
export interface BodyStress {
  readonly effectiveStress: Peak;
  /** The greatest principal stress; negative if there is no tension. */
  readonly tension: Peak;
  /** The greatest hoop stress, in an axisymmetric model. */
  readonly hoopStress?: Peak;
  /** The least yield stress over effective stress, if the material has a yield stress. */
  readonly margin?: Peak;
  readonly plasticStrain: Peak;
  /** Of the modelled part, mm³. */
  readonly yieldedVolume: number;
  /** The greatest movement from the drawn shape, mm: of the die's loaded face, or of a ring's bore. */
  readonly deflection: Peak;
  /** Of a ring. */
  readonly fitPressure?: FitPressure;
}

export interface DieState {
  /** As drawn. */
  readonly mesh: Mesh;
  /** `displacement`, `stress`, `effectiveStress`, `maxPrincipal`, `plasticStrain`, `margin`. */
  readonly pointData: Readonly<Record<string, Field>>;
  /** `body`: 0 for the die, then its rings from the inside out. */
  readonly cellData: Readonly<Record<string, Field>>;
  readonly bodies: readonly BodyStress[];
}

/** The margin where there is next to no stress, or no yield stress. */
const MOST_MARGIN = 100;

export function stateOf({ mesh, section, body, solids, fits, force }: ElasticProblem, state: ElasticState): DieState {
  const { displacement, stress, plasticStrain } = state;
  const owner = new Int32Array(nodeCount(mesh));
  mesh.cells.forEach((node, i) => (owner[node] = body[i >> 2]));
  const nodal = (value: (node: number) => number): Float64Array => Float64Array.from(owner, (_, node) => value(node));
  const effective = nodal((node) => effectiveOf(stress, node));
  const principal = nodal((node) => greatestPrincipal(stress, 6 * node));
  const hoop = nodal((node) => stress[6 * node + 2]);
  const margin = nodal((node) => Math.min((solids[owner[node]].yield ?? Infinity) / effective[node], MOST_MARGIN));
  const movement = nodal((node) => Math.hypot(displacement[2 * node], displacement[2 * node + 1]));
  const peak = (values: Float64Array, nodes: readonly number[], sign = 1): Peak => {
    const node = nodes.reduce((best, other) => (sign * values[other] > sign * values[best] ? other : best));
    return { value: values[node], at: pointOf(mesh, node) };
  };

  const bodies = solids.map((solid, b): BodyStress => {
    const nodes = [...owner.keys()].filter((node) => owner[node] === b);
    const face = b > 0 ? fits[b - 1].outer : nodes.filter((node) => force[2 * node] || force[2 * node + 1]);
    return {
      effectiveStress: peak(effective, nodes),
      tension: peak(principal, nodes),
      ...(section.geometry === "axisymmetric" && { hoopStress: peak(hoop, nodes) }),
      ...(solid.yield !== undefined && { margin: peak(margin, nodes, -1) }),
      plasticStrain: peak(plasticStrain, nodes),
      yieldedVolume: state.yieldedVolume.reduce((sum, volume, cell) => sum + (body[cell] === b ? volume : 0), 0),
      deflection: peak(movement, face.length > 0 ? face : nodes),
      ...(b > 0 && { fitPressure: fitPressureOf(mesh, face, state.fitPressures[b - 1]) }),
    };
  });
  const field = (values: Float64Array, components = 1): Field => ({ components, values });
  const pointData = {
    displacement: field(displacement, 2),
    stress: field(stress, 6),
    effectiveStress: field(effective),
    maxPrincipal: field(principal),
    plasticStrain: field(plasticStrain),
    margin: field(margin),
  };
  return { mesh, pointData, cellData: { body: field(Float64Array.from(body)) }, bodies };
}

function fitPressureOf(mesh: Mesh, bore: readonly number[], pressure: Float64Array): FitPressure {
  const y = bore.map((node) => pointOf(mesh, node)[1]);
  const total = y.slice(1).reduce((sum, top, i) => sum + ((top - y[i]) * (pressure[i] + pressure[i + 1])) / 2, 0);
  return { least: Math.min(...pressure), mean: total / (y[y.length - 1] - y[0]), greatest: Math.max(...pressure) };
}
