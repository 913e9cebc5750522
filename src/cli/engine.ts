import { setFlagsFromString } from "node:v8";

const FLAGS = [
  // Each full collection drops the optimised code of short-lived closures, and with a heap as small as a run's V8 makes
  // one at nearly every remesh. Letting the heap grow further between them saves a third of the processor time of a run
  // that remeshes often.
  "--heap-growing-percent=500",
  // The young objects are few, and a helper thread that waits for a core holds up their collection.
  "--no-parallel-scavenge",
  // By default the compiler spends seconds on a few large functions, while the small hot ones wait their turn.
  "--max-inlined-bytecode-size=100",
  "--max-inlined-bytecode-size-cumulative=100",
  "--no-turbo-loop-peeling",
];

/** Only our own processes do this: the library leaves the engine of its host as it is. */
export function tuneEngine(): void {
  for (const flag of FLAGS) setFlagsFromString(flag);
}
