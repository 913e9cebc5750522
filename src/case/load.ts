import { parse } from "node:path";
import type * as z from "zod";
import { FormatError } from "../formats/error.js";
import { decodeText } from "../formats/text.js";
import type { Case } from "./case.js";
import { CaseError, collect, describeProblem, type Describe, type Problem, type ReadFile } from "./error.js";
import { buildExpectations } from "./expect.js";
import { CaseFiles, readBytes } from "./files.js";
import { buildModel } from "./model.js";
import { respell } from "./respell.js";
import { caseSchema, FORMAT } from "./schema/case.js";
import { defaultMessage, problemsOf } from "./schema/problems.js";
import { readSource, type Source } from "./source.js";
import { checkSteadyFlow } from "./steady.js";

export type { Case } from "./case.js";

const MAX_MEGABYTES = 10;

/** Reads and checks a YAML or JSON case file. Bad input throws a `CaseError`. */
export function loadCase(path: string): Case {
  return { ...parseCase(readText(path), { file: path }), path };
}

/**
 * Checks a case given as YAML or JSON text, or as an object. `file` names it in messages, and
 * the files that it names are found from there. Bad input throws a `CaseError`.
 */
export function parseCase(source: string | object, options: { file?: string } = {}): Case {
  const file = options.file ?? "case";
  const { data, input, located } = checkSource(source, file, caseSchema, FORMAT);

  const files = new CaseFiles(file);
  const readFile: ReadFile = (name) => files.bytes(name);
  const { findings, errors, warnings, notes } = collect(readFile);
  const describe: Describe = (problems) => located(problems).map((problem) => describeProblem(file, problem));
  const { model, dieStudies = [] } = buildModel(input, parse(file).name, findings, describe, readFile) ?? {};
  if (model && errors.length === 0) checkSteadyFlow(model, findings);
  const expect = model ? buildExpectations(input, model, dieStudies, findings) : [];
  if (!model || errors.length > 0) throw new CaseError(file, located(errors));
  return {
    file,
    model,
    dieStudies,
    output: { frames: input.output.frames },
    expect,
    warnings: describe(warnings),
    notes: [...new Set(describe(notes))],
    fingerprint: files.fingerprint(data),
  };
}

/** What every input file goes through: its data, what the schema makes of them, and the way to a problem's line. */
export function checkSource<Input>(
  source: string | object,
  file: string,
  schema: z.ZodType<Input>,
  newest: number,
): { data: unknown; input: Input; located: (problems: readonly Problem[]) => Problem[] } {
  const { data: written, locate }: Source =
    typeof source === "string" ? readSource(source, file) : { data: source, locate: () => ({}) };
  const located = (problems: readonly Problem[]): Problem[] =>
    problems
      .map((problem) => ({ ...problem, ...locate(problem.path) }))
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));

  // A newer format has keys that this version does not know, and listing those would hide the cause.
  const format = (written as { format?: unknown } | null)?.format;
  if (typeof format === "number" && format > newest) {
    const cause = `this case is in format ${format}, but this version of Tanzo reads format ${newest}; update Tanzo`;
    throw new CaseError(file, located([{ path: ["format"], cause }]));
  }

  // Compiling a parser costs more than it saves on a single case.
  const check = (input: unknown): z.ZodSafeParseResult<Input> =>
    schema.safeParse(input, { error: defaultMessage, jitless: true });
  // Respelling takes a while to prepare, so a case that passes as it is written goes without.
  const asWritten = check(written);
  const data = asWritten.success || typeof source !== "string" ? written : respell(written);
  const parsed = data === written ? asWritten : check(data);
  if (!parsed.success) throw new CaseError(file, located(problemsOf(parsed.error.issues, data)));
  return { data, input: parsed.data, located };
}

export function readText(path: string): string {
  try {
    return decodeText(readBytes(path, MAX_MEGABYTES)).text;
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new CaseError(path, [{ path: [], cause: error.message }]);
  }
}
