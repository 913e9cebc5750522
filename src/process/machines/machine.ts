/** The real ram as a step begins, with the latest estimate of what the metal does to it. */
export interface Ram {
  /** Travel and work in this stage so far. */
  readonly stroke: number;
  readonly work: number;
  /** The force on the ram, and the work for each millimetre, at `speed`. All are zero before the first solve. */
  readonly load: number;
  readonly resistance: number;
  readonly speed: number;
  /** d ln(load) / d ln(speed). */
  readonly sensitivity: number;
}

export interface Machine {
  /** The mean speed over the next `stroke`. */
  speed(ram: Ram, stroke: number): number;
  /** How much further it can go without stopping, and the most that one step should take. */
  reach?(ram: Ram): number;
  stride?(ram: Ram): number;
  /** The load at which it now stalls. */
  stallsAt?(ram: Ram): number | undefined;
  /** The blows that it has finished. */
  blows?(ram: Ram): number;
}

/** A machine whose ram follows a fixed course, given by the time at which it passes each stroke. */
export function timedMachine(timeAt: (stroke: number) => number): Machine {
  return { speed: ({ stroke: from }: Ram, stroke: number): number => stroke / (timeAt(from + stroke) - timeAt(from)) };
}
