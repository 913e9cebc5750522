import { parse } from "yaml";
import { flowFileKeys } from "../../case/schema/flow-file.js";
import { defaultMessage, problemsOf } from "../../case/schema/problems.js";
import { section } from "../../case/schema/values.js";
import { describeProblem } from "../../case/error.js";
import type { CurveOptions } from "../../formats/curves/options.js";
import { readMeasuredCurves, type MeasuredCurve } from "../../formats/curves/read.js";
import { groupBy } from "../../formats/curves/tests.js";
import type { Point } from "../../geometry/point.js";
import { flowStress } from "../../material/flow-law.js";
import { lineChart } from "../../report/chart.js";
import { causeOf } from "../../results/error.js";
import { fitLaw, type FlowFit } from "../../study/calibrate/flow.js";
import { writePicture } from "../picture-file.js";
import { EXIT, type ExitCode, UsageError, counted, inform, rounded, say, warn } from "../terminal.js";
import { readInput } from "./input.js";

export interface FlowArguments {
  readonly file: string;
  readonly law: string;
  readonly fix?: readonly string[];
  readonly from?: number;
  readonly read?: string;
  readonly out: string;
  readonly json?: boolean;
}

const MOST_DOTS = 40;

export async function flowCommand({ file, law, fix = [], from, read, out, json }: FlowArguments): Promise<ExitCode> {
  const fixed = Object.fromEntries(fix.map(fixedConstant));
  const options = readingOptions(read);
  const { tests, notes } = readInput(file, (bytes) => readMeasuredCurves(bytes, options));
  notes.forEach((note) => inform(`${file}: ${note}`));
  const fit = fitLaw(law, tests, { fixed, from });
  fit.warnings.forEach(warn);
  await writePicture(out, chartOf(law, fit));

  const { constants, range, error, points } = fit;
  const block = [
    `# Fitted to ${points} points of ${counted(fit.tests.length, "test")}. Error: ${rounded(100 * error.rms, 2)} % root mean square, ${rounded(100 * error.greatest, 2)} % at most.`,
    "material:",
    "  flow:",
    ...Object.entries({ law, ...constants }).map(([key, value]) => `    ${key}: ${value}`),
    "    range:",
    ...Object.entries(range).map(([key, ends]) => `      ${key}: [${ends.map((end) => rounded(end, 6)).join(", ")}]`),
  ];
  inform(`the fit is plotted in ${out}`);
  say(
    json
      ? JSON.stringify({ material: { flow: { law, ...constants, range } }, error, points, chart: out }, null, 2)
      : block.join("\n"),
  );
  return EXIT.done;
}

function fixedConstant(text: string): [string, number] {
  const [, key, value] = /^(\w+)=(\S+)$/.exec(text) ?? [];
  if (!Number.isFinite(Number(value))) throw new UsageError(`--fix takes KEY=NUMBER, got ${JSON.stringify(text)}`);
  return [key, Number(value)];
}

function readingOptions(text = ""): CurveOptions {
  let data: unknown;
  try {
    data = parse(text.trimStart().startsWith("{") ? text : `{${text}}`);
  } catch (error) {
    throw new UsageError(`--read takes keys and values as in a case: ${causeOf(error).split("\n")[0]}`);
  }
  const parsed = section(flowFileKeys).safeParse(data, { error: defaultMessage });
  if (parsed.success) return parsed.data;
  throw new UsageError(
    problemsOf(parsed.error.issues, data)
      .map((problem) => describeProblem("--read", problem))
      .join("\n"),
  );
}

function conditionsOf({ temperature, rate }: MeasuredCurve): string {
  const parts = [
    temperature === undefined ? "" : `${rounded(temperature)} °C`,
    rate === undefined ? "" : `${rounded(rate)}/s`,
  ];
  return parts.filter(Boolean).join(", ") || "Measured";
}

function chartOf(name: string, { law, tests }: FlowFit): string {
  const series = groupBy(tests, conditionsOf).flatMap((repeats, colour) => {
    const { rate = 1, temperature = 20 } = repeats[0];
    const measured = repeats.flatMap(({ points }) => points).sort((a, b) => a[0] - b[0]);
    const dots = measured.filter((_, i) => i % Math.ceil(measured.length / MOST_DOTS) === 0);
    const [least, most] = [measured[0][0], measured[measured.length - 1][0]];
    const strains = Array.from({ length: 81 }, (_, i) => least + (most - least) * (i / 80) ** 2);
    const fitted = strains.map((strain): Point => [strain, flowStress(law, strain, rate, temperature).stress]);
    return [
      { name: conditionsOf(repeats[0]), points: dots, style: "dots" as const, colour },
      { name: "", points: fitted, colour },
    ];
  });
  return lineChart({
    title: `Measured points, and the ${name} law as lines`,
    x: { label: "Strain" },
    y: { label: "Flow stress, MPa" },
    series,
  });
}
