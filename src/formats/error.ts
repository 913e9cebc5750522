/** A file that cannot be read as what it should be. The message gives the cause; the caller adds the file's name. */
export class FormatError extends Error {
  override readonly name = "FormatError";

  /** Lines count from 1. */
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}
