import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { rangeWarning } from "../process/law-range.js";
import { hillChart } from "../report/hill.js";
import { OutputError, causeOf } from "../results/error.js";
import { replaceFile } from "../results/folder.js";
import { hillCsv } from "../results/hill.js";
import { type Pass, RollingError } from "../rolling/pass.js";
import { PassError, type SlabResult, THEORIES, solveSlab } from "../rolling/slab/index.js";
import { writePicture } from "./picture-file.js";
import type { SlabOptions } from "./slab-options.js";
import { type Strip, passOf, stripOf } from "./slab-pass.js";
import { EXIT, type ExitCode, type Row, complain, labelled, rounded, say, warn } from "./terminal.js";

export async function slabCommand(args: SlabOptions): Promise<ExitCode> {
  const { theory = "orowan", width } = args;
  const strip = stripOf(args);
  const pass = passOf(args, theory, strip);
  let result: SlabResult;
  try {
    result = solveSlab(theory, pass);
  } catch (error) {
    if (!(error instanceof RollingError)) throw error;
    complain(error.message);
    return error instanceof PassError ? EXIT.badInput : EXIT.failed;
  }

  const curves = [{ name: THEORIES[theory].title, hill: result.hill }];
  if (args.plot) await writePicture(args.plot, hillChart(curves));
  if (args.csv) writeText(args.csv, hillCsv(curves));

  const warnings = [...result.warnings, ...outOfRange(strip, args.strain ?? 0, result)];
  warnings.forEach(warn);
  if (args.json) {
    const { hill, force, torque, power } = result;
    const total = width && { width, force: force * width, torque: torque * width, power: power * width };
    // The hill is long, so it goes last.
    const figures = Object.fromEntries(Object.entries(result).filter(([key]) => key !== "hill"));
    say(JSON.stringify({ theory, ...figures, total, warnings, hill }, null, 2));
  } else {
    const title = `${curves[0].name}: ${rounded(pass.entry)} to ${rounded(pass.exit)} mm`;
    say(`${title}, rolls of radius ${rounded(pass.radius)} mm\n${labelled(rowsOf(result, pass, strip, width))}`);
  }
  return EXIT.done;
}

function rowsOf(result: SlabResult, pass: Pass, { material }: Strip, width?: number): Row[] {
  const { force, torque, power, neutralPoint, radius } = result;
  const inAll = (each: number, unit: string): string => (width ? `; ${rounded(each * width)} ${unit} in all` : "");
  const percent = (share: number, digits = 3): string => `${rounded(100 * share, digits)} %`;
  const of = material ? `; ${material.name} at ${rounded(material.temperature)} °C` : "";
  const flattened: Row[] = [
    ["Flattened radius", `${rounded(radius)} mm, ${rounded(radius / pass.radius)} times the true`],
  ];
  return [
    ["Force", `${rounded(force)} N/mm${inAll(force / 1e3, "kN")}`],
    ["Torque, one roll", `${rounded(torque)} N·mm/mm${inAll(torque / 1e6, "kN·m")}`],
    ["Power, one roll", `${rounded(power)} W/mm at ${rounded(pass.speed)} mm/s${inAll(power / 1e3, "kW")}`],
    ["Reduction", `${percent(1 - pass.exit / pass.entry)}; strain ${rounded(result.strain, 3)}`],
    ["Mean strain rate", `${rounded(result.strainRate, 3)} 1/s`],
    ["Mean flow stress", `${rounded(result.meanFlowStress)} MPa${of}`],
    ["Force factor Q", rounded(result.q)],
    ["Peak pressure", `${rounded(Math.max(...result.hill.map(({ pressure }) => pressure)))} MPa`],
    ["Bite angle", `${rounded(result.biteAngle, 3)}°`],
    ...(pass.flattening ? flattened : []),
    ["Contact length", `${rounded(result.contactLength)} mm; ${Math.round(100 * result.sticking)} % sticks`],
    ["Neutral point", `${rounded(-neutralPoint.x, 3)} mm (${rounded(neutralPoint.angle, 3)}°) before the exit`],
    ["Forward slip", percent(result.forwardSlip)],
  ];
}

/** Every pass starts at its prior strain and ends at no rate, so the law is judged at the final strain and the mean rate. */
function outOfRange({ material }: Strip, prior: number, { strain, strainRate }: SlabResult): string[] {
  if (!material) return [];
  const only = (value: number): [number, number] => [value, value];
  const used = { strain: only(prior + strain), rate: only(strainRate), temperature: only(material.temperature) };
  const warning = rangeWarning(material.range, used);
  return warning ? [warning] : [];
}

function writeText(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    replaceFile(file, text);
  } catch (error) {
    throw new OutputError(`cannot write ${file}: ${causeOf(error)}`, { cause: error });
  }
}
