import { closest, show } from "./wording.js";

const MOST_LISTED = 30;

/** The name that is meant, whatever its letter case, and without its instance if only one has such a set. */
export function matchName(wanted: string, names: readonly string[]): string | undefined {
  if (names.includes(wanted)) return wanted;
  const lower = wanted.toLowerCase();
  const same = names.filter((name) => name.toLowerCase() === lower);
  const found = same.length > 0 ? same : names.filter((name) => name.toLowerCase().endsWith(`.${lower}`));
  return found.length === 1 ? found[0] : undefined;
}

export function listNames(names: readonly string[]): string {
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : "";
  return names.slice(0, MOST_LISTED).map(show).join(", ") + more;
}

/** The end of a message about a name that a mesh does not have. */
export function onOffer(wanted: string, names: readonly string[]): string {
  if (names.length === 0) return "it has none";
  const likely = closest(wanted, names);
  return `it has ${listNames(names)}${likely === undefined ? "" : `; did you mean ${show(likely)}?`}`;
}
