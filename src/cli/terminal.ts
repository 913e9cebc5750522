import type { Row } from "../results/wording.js";

export { type Row, counted, rounded, stageHeading } from "../results/wording.js";

export const EXIT = { done: 0, failed: 1, badInput: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** The command line asks for something that cannot be done. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** Controls, and the marks that reorder text. A terminal would obey them, and case files come from other people. */
const UNPRINTABLE = /[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu;

function spelledOut(character: string): string {
  return character === "\n" ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text with everything that a terminal would act on, line ends apart, spelled out as JSON would. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, spelledOut);
}

/** A result, to standard output. */
export function say(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** How input was understood. */
export function inform(text: string): void {
  process.stderr.write(`note: ${printable(text)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`warning: ${printable(text)}\n`);
}

export function complain(text: string): void {
  process.stderr.write(`error: ${printable(text)}\n`);
}

/** Indented lines of a label and a value. */
export function labelled(rows: readonly Row[]): string {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, value]) => `  ${label.padEnd(width)}  ${value}`).join("\n");
}
