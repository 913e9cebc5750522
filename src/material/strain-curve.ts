import type { FlowStress } from "./flow-law.js";
import { Hold, intervalOf } from "./piecewise.js";

export type CurvePoints = readonly (readonly [strain: number, stress: number])[];

/** A smooth curve through measured points that never overshoots them: Fritsch and Butland's monotone cubic. */
export class StrainCurve {
  private readonly strains: Float64Array;
  private readonly stresses: Float64Array;
  private readonly slopes: Float64Array;
  private readonly hold: Hold;

  constructor(points: CurvePoints) {
    const rows = points.length > 1 ? points : [points[0], [points[0][0] + 1, points[0][1]]];
    const x = (this.strains = Float64Array.from(rows, (row) => row[0]));
    const y = (this.stresses = Float64Array.from(rows, (row) => row[1]));
    const last = x.length - 1;
    const secant = (i: number): number => (y[i + 1] - y[i]) / (x[i + 1] - x[i]);
    this.slopes = x.map((_, i) => {
      if (i === 0 || i === last) return secant(Math.min(i, last - 1));
      const [before, after] = [secant(i - 1), secant(i)];
      if (before * after <= 0) return 0;
      const weight = (1 + (x[i + 1] - x[i]) / (x[i + 1] - x[i - 1])) / 3;
      return 1 / (weight / before + (1 - weight) / after);
    });
    // Within these margins the stress changes by at most 2 % of its value at the end.
    const margin = (end: number, width: number): number =>
      Math.min(width / 4, (0.04 * y[end]) / Math.abs(this.slopes[end]));
    this.hold = new Hold(x[0], x[last], margin(0, x[1] - x[0]), margin(last, x[last] - x[last - 1]));
  }

  /** Writes the stress and its strain slope. */
  evaluate(strain: number, out: FlowStress): void {
    const { strains: x, stresses: y, slopes, hold } = this;
    const last = x.length - 1;
    if (strain < x[0] || strain > x[last]) {
      const end = strain < x[0] ? 0 : last;
      out.stress = y[end] + slopes[end] * (hold.value(strain) - x[end]);
      out.strainSlope = slopes[end] * hold.slope(strain);
      return;
    }
    const i = intervalOf(x, strain);
    const width = x[i + 1] - x[i];
    const t = (strain - x[i]) / width;
    const secant = (y[i + 1] - y[i]) / width;
    const square = 3 * secant - 2 * slopes[i] - slopes[i + 1];
    const cube = slopes[i] + slopes[i + 1] - 2 * secant;
    out.stress = y[i] + width * t * (slopes[i] + t * (square + t * cube));
    out.strainSlope = slopes[i] + t * (2 * square + 3 * t * cube);
  }
}
