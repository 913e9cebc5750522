import type { Arc, Station } from "./arc.js";
import type { Side, SlabTheory, Stresses } from "./theory.js";

/** A point on one slope of the friction hill, with the loads gathered since the end of the arc where the slope began. */
export interface Reach extends Stresses {
  readonly at: Station;
  readonly unknown: number;
  /** N/mm: towards the roll's centre line, and the force at the roll's surface that makes the torque. */
  readonly force: number;
  readonly drag: number;
}

/** One slope of the friction hill, integrated from its own end of the arc by the classical Runge–Kutta method. */
export class Branch {
  constructor(
    private readonly theory: SlabTheory,
    private readonly arc: Arc,
    private readonly side: Side,
  ) {}

  start(at: Station): Reach {
    const { front, back } = this.arc.pass.tension;
    const tension = this.side > 0 ? back : front;
    // See `dragOn`.
    const drag = this.arc.smallAngles ? (this.side * tension * at.thickness) / 2 : 0;
    return this.reach(at, this.theory.start(at, tension), 0, drag);
  }

  step(from: Reach, middle: Station, to: Station): Reach {
    const { theory, side } = this;
    const { pass, radius } = this.arc;
    const run = radius * (to.angle - from.at.angle);
    const s1 = theory.slope(from, from.at);
    const second = theory.stresses(from.unknown + run * s1, middle, side, pass);
    const s2 = theory.slope(second, middle);
    const third = theory.stresses(from.unknown + run * s2, middle, side, pass);
    const s3 = theory.slope(third, middle);
    const fourth = theory.stresses(from.unknown + 2 * run * s3, to, side, pass);
    const s4 = theory.slope(fourth, to);
    const gathered = (load: (stresses: Stresses, at: Station) => number): number =>
      (Math.abs(run) / 6) * (load(from, from.at) + 2 * (load(second, middle) + load(third, middle)) + load(fourth, to));
    return this.reach(
      to,
      from.unknown + (run / 3) * (s1 + 2 * (s2 + s3) + s4),
      from.force + gathered(this.forceOn),
      from.drag + gathered(this.dragOn),
    );
  }

  private readonly forceOn = ({ pressure, friction }: Stresses, at: Station): number =>
    this.arc.smallAngles ? pressure : pressure * at.cos + friction * at.sin;

  /**
   * For small angles the net friction comes from the strip's balance, as R·∫pφ dφ and half the net back tension. This
   * does not hang on the neutral point, which an approximate equation misplaces.
   */
  private readonly dragOn = ({ pressure, friction }: Stresses, at: Station): number =>
    this.arc.smallAngles ? pressure * at.angle : friction;

  private reach(at: Station, unknown: number, force: number, drag: number): Reach {
    const { pressure, friction } = this.theory.stresses(unknown, at, this.side, this.arc.pass);
    return { at, unknown, force, drag, pressure, friction };
  }
}
