import { join, parse } from "node:path";
import { loadMill } from "../case/mill.js";
import { FlowLawError } from "../material/user-law.js";
import { crownPage } from "../report/crown.js";
import { crownRows, crownSummary, crownTable, writeCrown } from "../results/crown.js";
import { RollingError } from "../rolling/pass.js";
import { solveProfile, type Profile } from "../rolling/profile/solve.js";
import { PassError } from "../rolling/slab/index.js";
import { EXIT, complain, inform, labelled, say, warn, type ExitCode } from "./terminal.js";

interface CrownArguments {
  readonly mill: string;
  readonly out?: string;
  readonly json?: boolean;
}

export function crownCommand({ mill: file, out, json }: CrownArguments): ExitCode {
  const { title, stand, gauges, warnings, notes, tensionError } = loadMill(file);
  notes.forEach(inform);
  let profile: Profile;
  try {
    profile = solveProfile(stand);
  } catch (error) {
    if (error instanceof PassError) throw tensionError(error.message);
    if (!(error instanceof RollingError || error instanceof FlowLawError)) throw error;
    warnings.forEach(warn);
    complain(`${file}: ${error.message}`);
    return EXIT.failed;
  }

  const summary = crownSummary(title, stand, profile, gauges, warnings);
  const text = JSON.stringify(summary, undefined, 2);
  const folder = out ?? join("results", `${parse(file).name}-crown`);
  writeCrown(folder, {
    summary: `${text}\n`,
    table: crownTable(stand, profile),
    page: crownPage(summary, stand, profile),
  });
  summary.warnings.forEach(warn);
  say(json ? text : `${title}\n${labelled([...crownRows(summary), ["Results", folder]])}`);
  return EXIT.done;
}
