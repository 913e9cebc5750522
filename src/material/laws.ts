import { constant } from "./constant.js";
import { henselSpittel } from "./hensel-spittel.js";
import { johnsonCook } from "./johnson-cook.js";
import type { LawDefinition } from "./law-definition.js";
import { ludwik } from "./ludwik.js";
import { misaka } from "./misaka.js";
import { power } from "./power.js";
import { shida } from "./shida.js";
import { sinh } from "./sinh.js";
import { swift } from "./swift.js";
import { voce } from "./voce.js";

/** Every flow law that is a formula, by the name that a case gives as `material.flow.law`. */
export const LAWS: Readonly<Record<string, LawDefinition>> = {
  constant,
  ludwik,
  swift,
  voce,
  power,
  "hensel-spittel": henselSpittel,
  "johnson-cook": johnsonCook,
  sinh,
  misaka,
  shida,
};
