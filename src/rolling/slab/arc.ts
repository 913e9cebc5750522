import type { Pass } from "../pass.js";

/** 2k over the uniaxial flow stress, and the equivalent strain over the strain in thickness. */
export const PLANE_STRAIN = 2 / Math.sqrt(3);

/** The strain rate falls to zero at the exit, where a hot law would have no strength. This share of the mean is its floor. */
const SLOWEST = 0.01;

/** A place on the arc of contact. */
export interface Station {
  /** From the exit, in radians. */
  readonly angle: number;
  readonly sin: number;
  readonly cos: number;
  readonly thickness: number;
  /** 0 at the entry, 1 at the exit. */
  readonly along: number;
  /** The shear yield stress. */
  readonly k: number;
}

/** The arc of contact: a circle, or for small angles the parabola h = h₁ + Rφ² with sin φ = φ and cos φ = 1. */
export class Arc {
  readonly angle: number;
  readonly length: number;
  /** Equivalent, of the whole pass. */
  readonly strain: number;

  constructor(
    readonly pass: Pass,
    readonly radius: number,
    readonly smallAngles: boolean,
  ) {
    const chord = Math.sqrt((pass.entry - pass.exit) / radius);
    this.angle = smallAngles ? chord : 2 * Math.asin(chord / 2);
    this.length = radius * (smallAngles ? chord : Math.sin(this.angle));
    this.strain = PLANE_STRAIN * Math.log(pass.entry / pass.exit);
  }

  /** The strain over the time that the roll's surface takes along the arc. */
  get meanRate(): number {
    return (this.strain * this.pass.speed) / (this.radius * this.angle);
  }

  /** `flux` is the strip's speed times its thickness, which sets the strain rate. */
  at(angle: number, flux: number): Station {
    const { pass, radius, smallAngles } = this;
    const sin = smallAngles ? angle : Math.sin(angle);
    const cos = smallAngles ? 1 : Math.cos(angle);
    const thickness = pass.exit + (2 * radius * sin * sin) / (1 + cos);
    const strain = Math.max(0, PLANE_STRAIN * Math.log(pass.entry / thickness));
    const rate = (PLANE_STRAIN * 2 * flux * sin) / (cos * thickness * thickness);
    const k = (PLANE_STRAIN / 2) * pass.flowStress(strain, Math.max(rate, SLOWEST * this.meanRate));
    return { angle, sin, cos, thickness, along: Math.max(0, 1 - (radius * sin) / this.length), k };
  }

  /** The ends and middles of the steps, from the exit. Steps are shortest at both ends, where flow laws are steepest. */
  stations(steps: number, flux: number): Station[] {
    const stations = [this.at(0, flux)];
    for (let i = 1, from = 0; i <= steps; i++) {
      const to = (this.angle * (1 - Math.cos((Math.PI * i) / steps))) / 2;
      stations.push(this.at((from + to) / 2, flux), this.at(to, flux));
      from = to;
    }
    return stations;
  }
}

/** The mean of k over the angle, by Simpson's rule. */
export function meanShearYield(stations: readonly Station[]): number {
  let sum = 0;
  for (let i = 2; i < stations.length; i += 2)
    sum += (stations[i].angle - stations[i - 2].angle) * (stations[i - 2].k + 4 * stations[i - 1].k + stations[i].k);
  return sum / (6 * stations[stations.length - 1].angle);
}
