import { cellCount, nodeCount } from "../mesh/mesh.js";
import { recover } from "../mesh/recovery.js";
import { edgeShare } from "../mesh/section.js";
import { edgeLength, surfaceOf } from "../mesh/surface.js";
import type { MaterialPoints } from "./points.js";
import type { ElasticProblem, ElasticState } from "./problem.js";

/** The cosine of the turn from which a surface node is a corner. */
const CORNER = Math.cos(Math.PI / 6);

/** Von Mises, of the six components at a node. */
export function effectiveOf(stress: Float64Array, node: number): number {
  const [xx, yy, zz, xy] = stress.subarray(6 * node, 6 * node + 4);
  return Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * xy * xy);
}

/** Patch recovery from the cells' means, bettered on the elastic surface and kept within the yield surface. */
export function nodalFields(
  problem: ElasticProblem,
  material: MaterialPoints,
  weights: Float64Array,
  displacement: Float64Array,
): Pick<ElasticState, "stress" | "plasticStrain" | "yieldedVolume"> {
  const { mesh, body, solids } = problem;
  const means = new Float64Array(6 * cellCount(mesh));
  const [strain, yieldedVolume] = [0, 1].map(() => new Float64Array(cellCount(mesh)));
  const [owner, nearYield] = [0, 1].map(() => new Int32Array(nodeCount(mesh)));
  weights.forEach((weight, point) => {
    const [cell, first] = [point >> 2, point & ~3];
    const share = weight / (weights[first] + weights[first + 1] + weights[first + 2] + weights[first + 3]);
    for (let i = 0; i < 4; i++)
      means[6 * cell + i] += share * material.stress[4 * point + i] * (i < 3 ? 1 : Math.SQRT1_2);
    strain[cell] += share * material.hardened[point];
    owner[mesh.cells[point]] = body[cell];
    if (material.hardened[point] === 0) return;
    yieldedVolume[cell] += weight;
    for (let a = first; a < first + 4; a++) nearYield[mesh.cells[a]] = 1;
  });
  const stress = recover(mesh, means, 6);
  const plasticStrain = nearYield.includes(1)
    ? recover(mesh, strain).map((value, node) => nearYield[node] * Math.max(value, 0))
    : new Float64Array(owner.length);
  for (const node of surfaceOf(mesh).nodes)
    if (!nearYield[node]) setSurfaceStress(problem, material.force, displacement, node, stress);

  // A node beside a point that is yielding is put on the yield surface, or smoothing would hide a small plastic zone.
  const yielding = new Set(material.inclusion.points.map((point) => mesh.cells[point]));
  owner.forEach((index, node) => {
    const { yield: initial = Infinity, hardening = 0 } = solids[index];
    const kept = (initial + hardening * plasticStrain[node]) / effectiveOf(stress, node);
    if (!(kept < (yielding.has(node) ? Infinity : 1))) return;
    const thin = problem.section.geometry === "plane-stress";
    const mean = thin ? 0 : (stress[6 * node] + stress[6 * node + 1] + stress[6 * node + 2]) / 3;
    for (let i = 0; i < 4; i++) stress[6 * node + i] = kept * stress[6 * node + i] + (i < 3 ? (1 - kept) * mean : 0);
  });
  return { stress, plasticStrain, yieldedVolume };
}

/**
 * On a smooth surface nothing need be extrapolated: the traction gives two components, and Hooke's law gives the others
 * from the stretch of the surface itself.
 */
function setSurfaceStress(
  { mesh, section, body, solids }: ElasticProblem,
  force: Float64Array,
  displacement: Float64Array,
  node: number,
  stress: Float64Array,
): void {
  const { next, previous, cell } = surfaceOf(mesh);
  const [a, b] = [previous[node], node].map((from) => {
    const [to, length] = [next[from], edgeLength(mesh, from)];
    const slope = (field: Float64Array, k: number): number => (field[2 * to + k] - field[2 * from + k]) / length;
    const [tx, ty] = [slope(mesh.points, 0), slope(mesh.points, 1)];
    const area = edgeShare(mesh, section, cell[from], node, from === node ? to : from);
    return { tx, ty, length, area, stretch: tx * slope(displacement, 0) + ty * slope(displacement, 1) };
  });
  const [radius, revolved] = [mesh.points[2 * node], section.geometry === "axisymmetric"];
  if (a.tx * b.tx + a.ty * b.ty < CORNER || (revolved && radius < 1e-6 * a.length)) return;
  const [sx, sy] = [a.area * a.tx + b.area * b.tx, a.area * a.ty + b.area * b.ty];
  const area = Math.hypot(sx, sy);
  const [tx, ty] = [sx / area, sy / area];
  const normal = (force[2 * node] * ty - force[2 * node + 1] * tx) / area;
  const shear = (force[2 * node] * tx + force[2 * node + 1] * ty) / area;
  const stretch = (a.stretch * b.length + b.stretch * a.length) / (a.length + b.length);
  const hoop = revolved ? displacement[2 * node] / radius : 0;
  const { youngsModulus, poissonsRatio: nu } = solids[body[cell[node]]];
  const hooke = (own: number, other: number): number =>
    (youngsModulus * (own + nu * other)) / (1 - nu * nu) + (nu * normal) / (1 - nu);
  const thin = section.geometry === "plane-stress";
  const along = thin ? youngsModulus * stretch + nu * normal : hooke(stretch, hoop);
  stress[6 * node] = along * tx * tx + normal * ty * ty + 2 * shear * tx * ty;
  stress[6 * node + 1] = along * ty * ty + normal * tx * tx - 2 * shear * tx * ty;
  stress[6 * node + 2] = thin ? 0 : hooke(hoop, stretch);
  stress[6 * node + 3] = (along - normal) * tx * ty + shear * (ty * ty - tx * tx);
}
