import type { DamageLaw } from "../material.js";
import { cockcroftLatham } from "./cockcroft-latham.js";
import type { DamageDefinition } from "./definition.js";
import { oyane } from "./oyane.js";
import { riceTracey } from "./rice-tracey.js";

/** Every damage measure, by the name that a case gives as `material.damage.law`. The first is the default. */
export const DAMAGE_LAWS: Readonly<Record<string, DamageDefinition>> = {
  "cockcroft-latham": cockcroftLatham,
  oyane,
  "rice-tracey": riceTracey,
};

export const DEFAULT_DAMAGE: DamageLaw = cockcroftLatham.create({});
