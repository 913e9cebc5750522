import type { LawParameter } from "../law-definition.js";
import type { DamageLaw } from "../material.js";

/** A family of damage measures. Its part of the case schema is derived from this. */
export interface DamageDefinition<Key extends string = string> {
  readonly formula: string;
  readonly parameters: Readonly<Record<Key, LawParameter>>;
  create(constants: Readonly<Record<Key, number>>): DamageLaw;
}
