import type { FlowLaw, LawRange } from "./flow-law.js";
import { LAWS } from "./laws.js";

/** A flow law, with what the checks of a case need to know about it. */
export interface Flow {
  readonly law: FlowLaw;
  /** Made for hot working. */
  readonly hot?: boolean;
  /** In °C. */
  readonly meltingPoint?: number;
}

/** A law of `LAWS` by name. Constants that are left out take their defaults. */
export function createFlow(name: string, given: Readonly<Record<string, number>>, range?: LawRange): Flow {
  const definition = LAWS[name];
  const constants = { ...given };
  for (const [key, parameter] of Object.entries(definition.parameters)) constants[key] ??= parameter.default ?? NaN;
  return {
    law: withRange(definition.create(constants, range), range),
    hot: definition.hot,
    meltingPoint: definition.meltingPoint?.(constants),
  };
}

/** The same law, with the given limits in place of its own. */
export function withRange(law: FlowLaw, range: LawRange | undefined): FlowLaw {
  return range ? { ...law, range: { ...law.range, ...range } } : law;
}
