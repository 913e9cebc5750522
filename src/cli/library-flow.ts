import { suggestion } from "../case/wording.js";
import { ENTRIES } from "../material/library/entries.js";
import type { LibraryEntry } from "../material/library/entry.js";
import { findEntry } from "../material/library/find.js";
import { UsageError } from "./terminal.js";

/** The library entry that `--material` names. One without a flow law is bad input. */
export function formableEntry(material: string): LibraryEntry & Required<Pick<LibraryEntry, "flow">> {
  const entry = findEntry(material);
  if (entry?.flow) return { ...entry, flow: entry.flow };
  const names = ENTRIES.filter(({ flow }) => flow).map(({ name }) => name);
  throw new UsageError(`the library has no flow law for ${JSON.stringify(material)}; ${suggestion(material, names)}`);
}
