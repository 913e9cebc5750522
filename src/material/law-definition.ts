import type { FlowLaw } from "./flow-law.js";

/** A constant of a flow law, as a case file gives it. */
export interface LawParameter {
  readonly description: string;
  /** Empty for a pure number. */
  readonly unit: "MPa" | "";
  readonly above?: number;
  readonly atLeast?: number;
  readonly atMost?: number;
  readonly default?: number;
}

/** A family of flow laws. The case schema, its checks and its help in editors are all derived from this. */
export interface LawDefinition<Key extends string = string> {
  readonly formula: string;
  readonly parameters: Readonly<Record<Key, LawParameter>>;
  create(constants: Readonly<Record<Key, number>>): FlowLaw;
}

/** εⁿ has no strength and an infinite slope at zero strain, so the laws that use it are rounded off below this strain. */
export const STRAIN_FLOOR = 1e-5;

export const STRENGTH_COEFFICIENT: LawParameter = { description: "Strength coefficient", unit: "MPa", above: 0 };
export const HARDENING_EXPONENT: LawParameter = { description: "Hardening exponent", unit: "", atLeast: 0, atMost: 2 };
export const PRESTRAIN: LawParameter = { description: "Prestrain", unit: "", atLeast: 0 };
