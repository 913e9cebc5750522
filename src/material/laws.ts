import { constant } from "./constant.js";
import type { LawDefinition } from "./law-definition.js";
import { ludwik } from "./ludwik.js";
import { power } from "./power.js";
import { swift } from "./swift.js";
import { voce } from "./voce.js";

/** Every flow law, by the name that a case gives as `material.flow.law`. */
export const LAWS: Readonly<Record<string, LawDefinition>> = {
  constant,
  ludwik,
  swift,
  voce,
  power,
};
