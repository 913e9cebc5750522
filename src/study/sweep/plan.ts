import { parse } from "node:path";
import { CaseError, describeProblem } from "../../case/error.js";
import { type Case, loadCase, parseCase, readText } from "../../case/load.js";
import { respell } from "../../case/respell.js";
import { readSource } from "../../case/source.js";
import type { Axis, Value } from "./axis.js";
import { fullGrid, latinHypercube } from "./design.js";
import { SweepError } from "./error.js";
import { type Keys, resolvePath, withValue } from "./path.js";

/** One run of a sweep. It has a `fingerprint` if it is a valid case, and a `problem` if not. */
export interface Variant {
  /** One for each varied place. */
  readonly values: readonly Value[];
  readonly fingerprint?: string;
  readonly problem?: string;
}

/** All that a worker needs to make any run of a sweep. */
export interface Plan {
  readonly title: string;
  /** The case file, from which the files that it names are found. */
  readonly file: string;
  /** Its text when the sweep began, so that editing it does not reach the runs that are still waiting. */
  readonly source: string;
  readonly varied: readonly { readonly path: string; readonly keys: Keys }[];
  readonly variants: readonly Variant[];
}

export interface Sampling {
  /** The size of a Latin hypercube. Without it the sweep is a full grid. */
  readonly samples?: number;
  readonly seed?: number;
}

/** Lays out a sweep and checks each of its variants. Throws if none of them is a valid case. */
export function planSweep(file: string, axes: readonly Axis[], { samples, seed = 1 }: Sampling = {}): Plan {
  const source = readText(file);
  const data = dataOf({ source, file });
  const varied = axes.map(({ path }) => ({ path, keys: resolvePath(path, data) }));
  for (const a of varied) {
    const b = varied.find((other) => other !== a && a.keys.every((key, i) => key === other.keys[i]));
    if (b) throw new SweepError(`--vary ${a.path} and --vary ${b.path} set the same value`);
  }

  const rows = samples === undefined ? fullGrid(axes) : latinHypercube(axes, samples, seed);
  const variants = rows.map((values): Variant => {
    try {
      return { values, fingerprint: variantCase({ file, source, varied }, values, data).fingerprint };
    } catch (error) {
      if (!(error instanceof CaseError)) throw error;
      // Without the file's name, the table is the same from whichever folder the sweep is started.
      const causes = error.problems.map((problem) => describeProblem("", problem).slice(": ".length));
      return { values, problem: causes.join("; ") };
    }
  });
  if (variants.every(({ problem }) => problem !== undefined)) {
    // If the fault is in the case itself, this names its line.
    loadCase(file);
    throw new SweepError(`no variant of ${file} is a valid case; in the first, ${variants[0].problem}`);
  }
  const { title } = data as { title?: unknown };
  const named = typeof title === "string" || typeof title === "number";
  return { title: named ? String(title) : parse(file).name, file, source, varied, variants };
}

function dataOf({ source, file }: Pick<Plan, "source" | "file">): unknown {
  return respell(readSource(source, file).data);
}

/** The case with the given values in the varied places. Throws a `CaseError` if that is not valid. */
export function variantCase(
  plan: Pick<Plan, "file" | "source" | "varied">,
  values: readonly Value[],
  data: unknown = dataOf(plan),
): Case {
  const changed = plan.varied.reduce((node, { keys }, i) => withValue(node, keys, values[i]), data);
  return parseCase(respell(changed) as object, { file: plan.file });
}
