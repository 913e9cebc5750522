import type { Conditions, Quantity } from "./options.js";
import { plainText, unitIn, valueIn } from "./units.js";

/** `test` tells repeated tests apart, and `other` is something else that a machine records. */
export type Role = Quantity | "test" | "other";

/** What the words above a column say. */
export interface Heading extends Conditions {
  readonly text: string;
  /** In plain text, without the conditions. */
  readonly words: string;
  readonly role?: Role;
  readonly measure?: "plastic" | "true" | "engineering";
}

const word = (symbols: string): string => `(?<![a-z])(?:${symbols})(?![a-z])`;
const start = (symbols: string): string => `^(?:${symbols})(?![a-z/])`;

/** The first that matches decides: "strain rate" is no strain, and "Dehnspannung" is a stress. */
const ROLES: readonly [Role, RegExp][] = [
  [
    "other",
    /deviation|std|error|abweichung|transvers|lateral|quer|(?<![a-z])elastic|elastisch|hardening|偏差|弾性|横ひずみ/,
  ],
  ["stress", /stress|spannung|formänderungsfestigkeit|応力|変形抵抗/],
  [
    "rate",
    RegExp(
      `${word("rate|e_?dot")}|strainrate|dehn(?:ungs)?rate|umformrate|(?:umform|dehn|dehnungs|änderungs)geschw|(?:ひずみ|歪み?)速度|(?:eps\\w*|phi)[_ ]?(?:dot|punkt)|[εφ]\\u0307`,
    ),
  ],
  ["strain", /strain|dehnung|stauchung|umformgrad|formänderung|ひずみ|ヒズミ|歪/],
  ["temperature", /temp|温度/],
  ["stress", RegExp(`σ|${word("sig|sigma|k_?f")}`)],
  ["strain", RegExp(`[εφ]|${word("eps|epsilon|phi|peeq")}`)],
  [
    "other",
    RegExp(
      `time|zeit|force|load|kraft|displacement|extension|stroke|speed|${word("weg|index")}|時間|荷重|試験力|変位|ストローク`,
    ),
  ],
  [
    "test",
    RegExp(`${word("file|test|specimen|sample|run|repeat|replicate|trial|id|no|nr")}|probe|versuch|datei|試験|試料`),
  ],
  ["other", /^t ?[[(]m?s[\])]/],
  ["temperature", RegExp(start("t|θ|ϑ"))],
];

const MEASURES: readonly [Heading["measure"], RegExp][] = [
  ["engineering", RegExp(`${word("engg?|tech|nom")}|engineering|nominal|technisch|nenn|公称`)],
  ["plastic", RegExp(`plasti|${word("pl|peeq|phi|k_?f")}|flow|flie(?:ß|ss)|umformgrad|塑性|変形抵抗`)],
  ["true", /true|wahr|log|真|対数/],
];

/** The strain rate and the temperature that text such as "900 °C, 0.1/s" states, and the text without them. */
export function conditionsIn(text: string): Conditions & { words: string } {
  const plain = plainText(text);
  // After the name of a rate, 1/s is its unit.
  const unitOnly = roleOf(plain) === "rate" && !/\d/.test(plain.replace(/1 ?\/|-1/, ""));
  const rate = unitOnly ? undefined : valueIn("rate", plain);
  const temperature = valueIn("temperature", rate?.rest ?? plain);
  return { rate: rate?.value, temperature: temperature?.value, words: (temperature ?? rate)?.rest.trim() ?? plain };
}

export function roleOf(words: string): Role | undefined {
  return ROLES.find(([, pattern]) => pattern.test(words))?.[0];
}

export function measureOf(words: string): Heading["measure"] {
  return MEASURES.find(([, pattern]) => pattern.test(words))?.[0];
}

export function understandHeading(text: string): Heading {
  const { words, rate, temperature } = conditionsIn(text);
  const named = roleOf(words);
  const byUnit = (["stress", "strain", "rate"] as const).find((quantity) => unitIn(quantity, words));
  let role = named === undefined || named === "test" ? (byUnit ?? named) : named;
  if (!role && /°[cf]|[[(]k[\])]/.test(words)) role = "temperature";
  // "T = 900 °C" stands over stresses.
  if ((role === "temperature" && temperature !== undefined) || (role === "rate" && rate !== undefined))
    role = undefined;
  return { text, words, role, measure: measureOf(words), rate, temperature };
}

/** Joins the words of a space-separated header, as in "true strain  flow stress in MPa", into headings. */
export function joinWords(words: readonly string[]): string[] {
  const headings: string[] = [];
  for (const next of words) {
    const [last, plain] = [headings.at(-1), plainText(next)];
    const role = last === undefined ? undefined : roleOf(plainText(last));
    const trailing = /^(?:[[(].*|in|rate|[-/]|°?[ck])$/.test(plain) || (!roleOf(plain) && understandHeading(next).role);
    if (last !== undefined && (!role || trailing || roleOf(plain) === role))
      headings[headings.length - 1] += ` ${next}`;
    else headings.push(next);
  }
  return headings;
}
