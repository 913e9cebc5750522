import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { timeProcess } from "./benchmark.js";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

export interface TanzoRun {
  readonly seconds: number;
  /** A column of history.csv, by its name without the unit. */
  column(name: string): number[];
}

/** Times the built command line on a case, from start-up to the last result file. */
export function runTanzo(caseFile: object, directory: string): TanzoRun {
  if (!existsSync(CLI)) throw new Error(`${CLI} is missing. Run "npm run build" first.`);
  writeFileSync(join(directory, "case.json"), JSON.stringify(caseFile, null, 2));
  const { seconds } = timeProcess(process.execPath, [CLI, "run", "case.json", "--out", "tanzo"], directory);
  const history = readFileSync(join(directory, "tanzo", "history.csv"), "utf8");
  const [header, ...rows] = history
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return {
    seconds,
    column(name: string): number[] {
      const index = header.findIndex((title) => title.split(" [")[0] === name);
      if (index < 0) throw new Error(`history.csv has no column "${name}", only ${header.join(", ")}`);
      return rows.map((row) => Number(row[index]));
    },
  };
}
