/** A change that keeps more than this part of the last one is not dying out. */
const SLOW = 0.85;
const MOST_CAUTION = 16;
const LEAST_PART = 0.1;
/** The flow is solved no more closely than the last pass changed things, but at least to this. */
const LOOSEST = 0.01;

/** How boldly the passes of a steady solve go on. They start eagerly, and hold back once a change stops falling. */
export class Pace {
  /** A factor on the time for which a cell hardens within a solve. Shear along a rough wall needs a long one. */
  caution = 1;
  /** The part of a movement of the surface that is taken. */
  part = 1;
  private passes = 0;
  private surface = Infinity;
  private stress = Infinity;

  constructor(private readonly tolerance: number) {}

  /** The tolerance of the next solve. */
  get accuracy(): number {
    const change = Math.max(this.surface, this.stress) / (this.caution > 1 || this.part < 1 ? 20 : 1);
    return Math.min(Math.max(change, this.tolerance / 10), LOOSEST);
  }

  /** Takes how much a pass changed the surface and the flow stress. True if both are within the tolerance. */
  settles(surface: number, stress: number): boolean {
    const { tolerance } = this;
    if (stress > Math.max(SLOW * this.stress, tolerance)) this.caution = Math.min(2 * this.caution, MOST_CAUTION);
    if (++this.passes > 4 && surface > Math.max(this.surface, tolerance))
      this.part = Math.max(0.7 * this.part, LEAST_PART);
    [this.surface, this.stress] = [surface, stress];
    return Math.max(surface, stress) <= tolerance;
  }
}
