import type { RollResult } from "../rolling/pass.js";
import type { SteadyFlow } from "../rolling/steady/result.js";

/** What one roll does, for each mm of width. Its friction hill is in a file of its own. */
export type RollFigures = Omit<RollResult, "hill">;

export interface SteadySummary extends Omit<SteadyFlow, "rolls"> {
  /** Whether the rolls are elastic. */
  readonly flattened: boolean;
  readonly rolls: readonly (RollFigures & { readonly name: string })[];
}

/** A flat pass by slab theory and by finite elements. */
export interface SlabComparison {
  readonly theory: "orowan";
  /** Absent if the theory has no answer. */
  readonly result?: RollFigures;
  /** Of two rolls, their mean. Absent if the run did not complete, or never rolled steadily. */
  readonly finiteElement?: RollFigures;
  /** What is approximated, and why a result is absent, as sentences. */
  readonly notes: readonly string[];
}

export function withoutHill<Roll extends RollResult>(roll: Roll): Omit<Roll, "hill"> {
  return Object.fromEntries(Object.entries(roll).filter(([key]) => key !== "hill")) as Omit<Roll, "hill">;
}
