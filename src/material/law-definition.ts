import type { FlowLaw, LawRange } from "./flow-law.js";

/** A constant of a flow law, as a case file gives it. */
export interface LawParameter {
  readonly description: string;
  /** Empty for a pure number. */
  readonly unit: "MPa" | "1/MPa" | "1/s" | "°C" | "J/mol" | "";
  readonly above?: number;
  readonly atLeast?: number;
  readonly atMost?: number;
  readonly default?: number;
}

/** A family of flow laws. The case schema, its checks and its help in editors are all derived from this. */
export interface LawDefinition<Key extends string = string> {
  readonly formula: string;
  readonly parameters: Readonly<Record<Key, LawParameter>>;
  /** Made for hot working, so that room temperature is a slip unless a range says otherwise. */
  readonly hot?: boolean;
  /** In °C, where the law implies one. */
  meltingPoint?(constants: Readonly<Record<Key, number>>): number;
  /** What is wrong with constants that are each within their limits. */
  fault?(constants: Readonly<Record<Key, number>>): { key: Key; cause: string } | undefined;
  /** `range` is that of the fit, for a law that is unsafe outside it. */
  create(constants: Readonly<Record<Key, number>>, range?: LawRange): FlowLaw;
}

/** εⁿ has no strength and an infinite slope at zero strain, so the laws that use it are rounded off below this strain. */
export const STRAIN_FLOOR = 1e-5;

export const STRENGTH_COEFFICIENT: LawParameter = { description: "Strength coefficient", unit: "MPa", above: 0 };
export const HARDENING_EXPONENT: LawParameter = { description: "Hardening exponent", unit: "", atLeast: 0, atMost: 2 };
export const PRESTRAIN: LawParameter = { description: "Prestrain", unit: "", atLeast: 0 };
export const CARBON: LawParameter = {
  description: "Carbon content in % by mass",
  unit: "",
  atLeast: 0.01,
  atMost: 1.2,
};

/** Hot laws have no strength at zero strain, so they start from about their 0.2 % proof stress. */
export const PROOF_STRAIN = 0.002;
export const ZERO_CELSIUS = 273.15;
/** kgf/mm² in MPa. */
export const KGF_PER_MM2 = 9.80665;
/** In °C. No carbon steel is solid above it. */
export const IRON_MELTING_POINT = 1538;
