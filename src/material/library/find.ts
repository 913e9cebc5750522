import { ENTRIES } from "./entries.js";
import type { LibraryEntry } from "./entry.js";

/** Case, spaces and hyphens do not count, and "AISI" or "SAE" before a number may be left out. */
function keyOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/[\s_-]/g, "")
    .replace(/^(aisi|sae)/, "");
}

export function findEntry(name: string): LibraryEntry | undefined {
  const key = keyOf(name);
  return ENTRIES.find((entry) => [entry.name, ...entry.aliases].some((known) => keyOf(known) === key));
}
