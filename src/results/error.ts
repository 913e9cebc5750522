import { getSystemErrorMap } from "node:util";

/** The place chosen for results cannot be used. */
export class OutputError extends Error {
  override readonly name = "OutputError";
}

/** An error's cause in plain words: "permission denied" rather than "EACCES: permission denied, open …". */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? error.message;
}
