import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { FormatError } from "../formats/error.js";
import { NAMED_SECTIONS } from "./source.js";
import { closest } from "./wording.js";

const MAX_DATA_MEGABYTES = 250;

/** The bytes of an ordinary file. Anything else throws a `FormatError`. */
export function readBytes(path: string, maxMegabytes: number): Uint8Array {
  let cause: string;
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) cause = "this is a folder, not a file";
    // A device or a pipe may never end.
    else if (!stats.isFile()) cause = "this is a device or a pipe, not a file";
    else if (stats.size > maxMegabytes * 1e6)
      cause = `such a file may be at most ${maxMegabytes} MB, but this has ${stats.size} bytes`;
    else return readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    cause = code === "ENOENT" ? `no such file${neighbour(path)}` : `cannot be read: ${message}`;
  }
  throw new FormatError(cause);
}

function neighbour(path: string): string {
  try {
    const likely = closest(basename(path), readdirSync(dirname(path)));
    return likely === undefined ? "" : `; did you mean "${likely}"?`;
  } catch {
    return "";
  }
}

/** The files that a case names. Each is read once, so that a later stage sees the bytes that were checked. */
export class CaseFiles {
  private readonly contents = new Map<string, Uint8Array>();
  private readonly folder: string;

  constructor(caseFile: string) {
    this.folder = resolve(dirname(caseFile));
  }

  bytes(name: string): Uint8Array {
    const literal = resolve(this.folder, name);
    const known = this.contents.get(name);
    if (known) return known;
    const path = existsSync(literal) ? literal : resolve(this.folder, name.replaceAll("\\", "/"));
    const bytes = readBytes(path, MAX_DATA_MEGABYTES);
    this.contents.set(name, bytes);
    return bytes;
  }

  /** A SHA-256 of a case's data and of every file read so far. The order of keys counts only among users' names. */
  fingerprint(data: unknown): string {
    const hash = createHash("sha256").update(JSON.stringify(data, canonical));
    for (const name of [...this.contents.keys()].sort()) {
      const bytes = this.bytes(name);
      hash.update(JSON.stringify([name, bytes.length])).update(bytes);
    }
    return hash.digest("hex");
  }
}

function canonical(key: string, value: unknown): unknown {
  if (typeof value === "function") return String(value);
  if (value instanceof Map) return [...value];
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const entries = Object.entries(value);
  return NAMED_SECTIONS.has(key) ? entries : Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}
