import { writeFileSync } from "node:fs";
import { extname } from "node:path";
import { STARTERS } from "../case/starters.js";
import { causeOf } from "../results/error.js";
import { EXIT, type ExitCode, UsageError, say } from "./terminal.js";

/** Writes a commented starter case, never over an existing file. */
export function initCommand(kind: string, file = `${kind}.yaml`): ExitCode {
  if (extname(file).toLowerCase() === ".json") throw new UsageError(`cannot write ${file}: a starter case is YAML`);
  try {
    writeFileSync(file, STARTERS[kind], { flag: "wx" });
  } catch (error) {
    const exists = (error as NodeJS.ErrnoException).code === "EEXIST";
    throw new UsageError(
      exists ? `${file} exists already; give another name` : `cannot write ${file}: ${causeOf(error)}`,
    );
  }
  say(`Wrote ${file}. Edit it, then solve it with tanzo run.`);
  return EXIT.done;
}
