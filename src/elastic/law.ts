import { bulkModulus, shearModulus } from "../material/material.js";
import type { Solid } from "./problem.js";

/**
 * Hooke's law with von Mises yielding and linear hardening, by radial return. Tensors are the vectors xx, yy, zz, √2·xy,
 * so that a dot product is a double contraction. A single instance is loaded with point after point.
 */
export class Law {
  /** The elastic moduli, 4 × 4. */
  readonly elastic = new Float64Array(16);
  /** What `load` found: the stress, the growth of the plastic strain and, if there is any, the consistent tangent. */
  readonly stress = new Float64Array(4);
  readonly flow = new Float64Array(4);
  readonly tangent = new Float64Array(16);
  private readonly direction = new Float64Array(4);
  private readonly shear: number;
  private readonly bulk: number;
  private readonly yield: number;
  private readonly hardening: number;

  constructor(
    solid: Solid,
    private readonly planeStress: boolean,
  ) {
    this.shear = shearModulus(solid);
    this.bulk = bulkModulus(solid);
    this.yield = solid.yield ?? Infinity;
    this.hardening = solid.hardening ?? 0;
    this.moduli(1, 0, this.elastic);
    if (planeStress) condense(this.elastic);
  }

  /** Takes the strain less the plastic strain so far, whose equivalent value is `hardened`. Returns the growth of that. */
  load(strain: Float64Array, hardened: number): number {
    if (!this.planeStress) return this.returnRadially(strain, hardened);
    const { stress, tangent, shear, bulk } = this;
    strain[2] = ((2 * shear - 3 * bulk) / (4 * shear + 3 * bulk)) * (strain[0] + strain[1]);
    let growth = this.returnRadially(strain, hardened);
    // Newton's method finds the strain through the thickness that leaves no stress there.
    for (let i = 0; growth > 0 && i < 30 && Math.abs(stress[2]) > 1e-12 * this.yield; i++) {
      strain[2] -= stress[2] / tangent[10];
      growth = this.returnRadially(strain, hardened);
    }
    stress[2] = 0;
    if (growth > 0) condense(tangent);
    return growth;
  }

  private returnRadially(strain: Float64Array, hardened: number): number {
    const { stress, flow, direction, shear, bulk, hardening } = this;
    const dilatation = strain[0] + strain[1] + strain[2];
    let squares = 0;
    for (let i = 0; i < 4; i++) {
      stress[i] = 2 * shear * (strain[i] - (i < 3 ? dilatation / 3 : 0));
      squares += stress[i] * stress[i];
    }
    const trial = Math.sqrt(1.5 * squares);
    const growth = Math.max(trial - this.yield - hardening * hardened, 0) / (3 * shear + hardening);
    const kept = growth > 0 ? 1 - (3 * shear * growth) / trial : 1;
    for (let i = 0; i < 4; i++) {
      direction[i] = growth > 0 ? stress[i] / Math.sqrt(squares) : 0;
      flow[i] = Math.sqrt(1.5) * growth * direction[i];
      stress[i] = kept * stress[i] + (i < 3 ? bulk * dilatation : 0);
    }
    if (growth > 0) this.moduli(kept, kept - hardening / (3 * shear + hardening), this.tangent);
    return growth;
  }

  /** K·1⊗1 + 2G·(kept·I_dev − lost·n⊗n). */
  private moduli(kept: number, lost: number, out: Float64Array): void {
    const { direction, shear, bulk } = this;
    for (let i = 0; i < 4; i++) {
      for (let j = 0; j < 4; j++) {
        const normal = i < 3 && j < 3 ? 1 : 0;
        const deviator = (i === j ? 1 : 0) - normal / 3;
        out[4 * i + j] = bulk * normal + 2 * shear * (kept * deviator - lost * direction[i] * direction[j]);
      }
    }
  }
}

const IN_PLANE = [0, 1, 3];

/** Eliminates the strain zz, given that the stress zz is zero. */
function condense(moduli: Float64Array): void {
  for (const i of IN_PLANE)
    for (const j of IN_PLANE) moduli[4 * i + j] -= (moduli[4 * i + 2] * moduli[8 + j]) / moduli[10];
  for (let i = 0; i < 4; i++) moduli[4 * i + 2] = moduli[8 + i] = 0;
}
