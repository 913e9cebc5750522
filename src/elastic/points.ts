import type { Inclusion } from "./inclusion.js";
import type { Law } from "./law.js";
import type { Strains } from "./strains.js";

/** The material at the Gauss points: what it has been through, and what a trial displacement would do to it. */
export class MaterialPoints {
  /** Of the last trial: xx, yy, zz, √2·xy, the nodal forces that balance them, and the points that yield. */
  readonly stress: Float64Array;
  readonly force: Float64Array;
  readonly inclusion: Inclusion;
  /** The equivalent plastic strain, as of the last `accept`. */
  readonly hardened: Float64Array;
  private readonly plastic: Float64Array;
  private readonly flow: Float64Array;
  private readonly growth: Float64Array;

  constructor(
    private readonly strains: Strains,
    private readonly laws: readonly Law[],
    private readonly body: Int32Array,
    unknowns: number,
  ) {
    const count = strains.weights.length;
    [this.stress, this.plastic, this.flow] = [0, 1, 2].map(() => new Float64Array(4 * count));
    [this.hardened, this.growth] = [0, 1].map(() => new Float64Array(count));
    this.force = new Float64Array(unknowns);
    this.inclusion = { points: [], lost: new Float64Array(16 * count) };
  }

  try(displacement: Float64Array): void {
    const { strains, laws, body, stress, force, plastic, hardened, flow, growth } = this;
    const { points, lost } = this.inclusion;
    const strain = new Float64Array(4);
    force.fill(0);
    points.length = 0;
    for (let point = 0; point < hardened.length; point++) {
      const law = laws[body[point >> 2]];
      strains.at(point, displacement, strain, 0);
      for (let i = 0; i < 4; i++) strain[i] -= plastic[4 * point + i];
      growth[point] = law.load(strain, hardened[point]);
      for (let i = 0; i < 4; i++) stress[4 * point + i] = law.stress[i];
      strains.spread(point, law.stress, 0, force);
      if (!(growth[point] > 0)) continue;
      flow.set(law.flow, 4 * point);
      for (let k = 0; k < 16; k++) lost[16 * points.length + k] = law.elastic[k] - law.tangent[k];
      points.push(point);
    }
  }

  /** Of the equivalent plastic strain, in the last trial. */
  greatestGrowth(): number {
    return this.inclusion.points.reduce((most, point) => Math.max(most, this.growth[point]), 0);
  }

  /** Makes the last trial part of the history. */
  accept(): void {
    for (const point of this.inclusion.points) {
      this.hardened[point] += this.growth[point];
      for (let i = 4 * point; i < 4 * point + 4; i++) this.plastic[i] += this.flow[i];
    }
  }
}
