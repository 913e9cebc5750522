import { ENTRIES } from "../material/library/entries.js";
import { closest, show } from "./wording.js";

/** The message for a name that the library does not have. */
export function unknownMaterial(name: string): string {
  const likely = closest(name, [...ENTRIES.map((entry) => entry.name), ...ENTRIES.flatMap((entry) => entry.aliases)]);
  const hint = likely === undefined ? "" : `did you mean "${likely}"? `;
  return `${show(name)} is not in the material library; ${hint}"tanzo materials" lists it`;
}
