/** What became of one forging. */
export interface Trial {
  readonly seed: number;
  readonly finished: boolean;
  readonly reason: string;
  readonly steps: number;
  readonly remeshes: number;
  readonly iterations: number;
  readonly volumeChange: number;
  readonly laps: number;
}

/** Fractions: of the forgings that must finish, and of their volume that the median and the worst may gain or lose. */
export const TARGETS = { finished: 0.99, median: 0.001, worst: 0.003 };

export interface Score {
  readonly finished: number;
  /** Sizes of the volume change, among those that finished; NaN if none did. */
  readonly median: number;
  readonly worst: number;
  readonly passed: boolean;
}

export function scoreOf(trials: readonly Trial[]): Score {
  const changes = trials.flatMap(({ finished, volumeChange }) => (finished ? Math.abs(volumeChange) : []));
  changes.sort((a, b) => a - b);
  const finished = changes.length;
  const median = (changes[(finished - 1) >> 1] + changes[finished >> 1]) / 2;
  const worst = changes.at(-1) ?? NaN;
  const passed = finished / trials.length >= TARGETS.finished && median <= TARGETS.median && worst <= TARGETS.worst;
  return { finished, median, worst, passed };
}
