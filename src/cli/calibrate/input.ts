import { readBytes } from "../../case/files.js";
import { FormatError } from "../../formats/error.js";
import { UsageError } from "../terminal.js";

const MAX_MEGABYTES = 50;

/** Reads a file named on the command line. A fault in it is bad input, with the file and the line. */
export function readInput<Content>(file: string, parse: (bytes: Uint8Array) => Content): Content {
  try {
    return parse(readBytes(file, MAX_MEGABYTES));
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new UsageError(`${file}${error.line === undefined ? "" : `:${error.line}`}: ${error.message}`);
  }
}
