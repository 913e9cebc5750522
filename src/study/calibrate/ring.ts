import { parseCase } from "../../case/load.js";
import type { Point } from "../../geometry/point.js";
import { simulate } from "../../process/simulate.js";
import { rounded } from "../../process/wording.js";
import { CalibrationError } from "./error.js";

/** Diameters and the whole height, in mm. */
export interface Ring {
  readonly outer: number;
  readonly inner: number;
  readonly height: number;
  /** A library name. Without one the metal does not harden. */
  readonly material?: string;
  readonly temperature: number;
  /** Of the press, mm/s. */
  readonly speed: number;
}

/** The height after compression, and the diameter of the bore at mid-height. */
export interface RingMeasurement {
  readonly height: number;
  readonly inner: number;
}

export type FrictionLaw = "shear" | "coulomb";

/** The curves of a chart. They span all that friction can do: at the last, the metal shears at the die. */
export const CHARTED: Record<FrictionLaw, readonly number[]> = {
  shear: [0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1],
  coulomb: [0, 0.03, 0.06, 0.1, 0.15, 0.25, 0.4, 1],
};

const ELEMENTS = 384;
/** A bore may lie this part of its first diameter beyond what friction can do, for the error of measuring. */
const MEASURING_ERROR = 0.005;
const MOST_REFINEMENTS = 6;

/** Ring compression under one friction law: the bore against the height, solved for each friction that is asked for. */
export class RingChart {
  private readonly curves = new Map<number, Point[]>();

  constructor(
    private readonly ring: Ring,
    private readonly law: FrictionLaw,
    private readonly lowest: number,
  ) {}

  /** [height, bore] through the stroke. */
  curve(friction: number): Point[] {
    let curve = this.curves.get(friction);
    if (!curve) this.curves.set(friction, (curve = this.solve(friction)));
    return curve;
  }

  boreAt(friction: number, height: number): number {
    const curve = this.curve(friction);
    const after = curve.findIndex(([reached], i) => i > 0 && (reached <= height || i === curve.length - 1));
    const [[h0, d0], [h1, d1]] = [curve[after - 1], curve[after]];
    return d0 + ((d1 - d0) * (height - h0)) / (h1 - h0);
  }

  /** Throws if no friction gives this bore. */
  check({ height, inner }: RingMeasurement): void {
    const [widest, narrowest] = [0, 1].map((friction) => this.boreAt(friction, height));
    const slack = MEASURING_ERROR * this.ring.inner;
    if (inner <= widest + slack && inner >= narrowest - slack) return;
    throw new CalibrationError(
      `no friction explains a bore of ${inner} mm at a height of ${height} mm: it would be ${rounded(widest)} mm without friction and ${rounded(narrowest)} mm with sticking. Check that the sizes are diameters and whole heights`,
    );
  }

  /** The friction with the least sum of squared errors in the bores. Each estimate is solved, until it stands still. */
  fit(measurements: readonly RingMeasurement[]): number {
    for (const friction of CHARTED[this.law]) this.curve(friction);
    let estimate = this.interpolate(measurements);
    for (let round = 0; round < MOST_REFINEMENTS; round++) {
      if ([...this.curves.keys()].some((known) => Math.abs(known - estimate) <= 0.004 * estimate)) break;
      this.curve(estimate);
      estimate = this.interpolate(measurements);
    }
    return estimate;
  }

  /** The best friction if the bores are linear in it between the curves solved so far. */
  private interpolate(measurements: readonly RingMeasurement[]): number {
    const known = [...this.curves.keys()].sort((a, b) => a - b);
    const dot = (a: readonly number[], b: readonly number[]): number =>
      a.reduce((sum, value, i) => sum + value * b[i], 0);
    const candidates = known.slice(1).map((high, i) => {
      const misses = measurements.map(({ height, inner }) => inner - this.boreAt(known[i], height));
      const slopes = measurements.map(({ height }) => this.boreAt(high, height) - this.boreAt(known[i], height));
      const t = Math.min(Math.max(dot(misses, slopes) / dot(slopes, slopes) || 0, 0), 1);
      const left = misses.map((miss, k) => miss - t * slopes[k]);
      return { friction: known[i] + t * (high - known[i]), error: dot(left, left) };
    });
    return candidates.reduce((best, other) => (other.error < best.error ? other : best)).friction;
  }

  private solve(friction: number): Point[] {
    const { outer, inner, height, material, temperature, speed } = this.ring;
    const across = Math.max(Math.round(Math.sqrt((ELEMENTS * (outer - inner)) / height)), 8);
    const divisions = [across, Math.max(Math.round(ELEMENTS / across), 6)];
    const profile = [0, (10 * outer * height) / this.lowest].map((x) => [x, height / 2]);
    const input = {
      geometry: "axisymmetric",
      mirror: { y: 0 },
      workpiece: { rectangle: { x: [inner / 2, outer / 2], y: [0, height / 2] }, mesh: { divisions }, temperature },
      material: material ?? { flow: { law: "constant", stress: 100 } },
      dies: { top: { profile, velocity: [0, -speed / 2], friction: { [this.law]: friction } } },
      stop: { stroke: (height - this.lowest) / 2 },
      output: { flowLines: false, track: { bore: [inner / 2, 0] } },
    };
    const steps = simulate(parseCase(input, { file: "the ring" }).model);
    const curve: Point[] = [];
    let next = steps.next();
    for (; !next.done; next = steps.next())
      curve.push([height - 2 * next.value.stroke, 2 * next.value.tracked[0].at[0]]);
    if (next.value.status === "failed")
      throw new Error(`the ring with ${this.law} friction ${friction} failed. ${next.value.reason}`);
    return curve;
  }
}

/** Throws if the sizes cannot be those of a compressed ring. */
export function checkRing({ outer, inner, height }: Ring, measurements: readonly RingMeasurement[]): void {
  if (inner >= outer)
    throw new CalibrationError(`the inner diameter, ${inner} mm, must be less than the outer, ${outer} mm`);
  for (const final of measurements) {
    const reduction = 1 - final.height / height;
    if (final.inner <= 0) throw new CalibrationError(`a bore of ${final.inner} mm tells nothing about friction`);
    if (reduction >= 0.05 && reduction <= 0.8) continue;
    throw new CalibrationError(
      `a final height of ${final.height} mm must be 5 to 80 % less than the first, ${height} mm`,
    );
  }
}
