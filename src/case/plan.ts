import type { Die } from "../contact/die.js";
import type { FlowSettings } from "../flow/settings.js";
import type { Box, Point } from "../geometry/point.js";
import type { Material } from "../material/material.js";
import type { Heat, Model } from "../process/model.js";
import { checkRevolved, drawDie } from "./dies.js";
import { checkRelease } from "./elastic.js";
import type { Findings, KeyPath } from "./error.js";
import { halfPlanesOf } from "./gap.js";
import { buildDrive, type Drive } from "./machine.js";
import { checkNames } from "./names.js";
import type { Tool } from "./position.js";
import type { StageInput } from "./schema/stage.js";
import { checkStop } from "./stop-check.js";
import { show } from "./wording.js";
import { AXES, type Workpiece } from "./workpiece.js";

/** What holds in every stage. */
export interface Setting {
  readonly billet: Workpiece;
  readonly material: Material;
  readonly temperature: number;
  readonly heat?: Heat;
  readonly steady?: Model["steady"];
  readonly solver: FlowSettings;
}

/** A stage as far as it can be built and checked without the shape that it will receive. */
export interface Plan {
  readonly input: StageInput;
  /** The dies as they are drawn. */
  readonly tools: readonly Tool[];
  readonly position: boolean;
  readonly machine?: Model["machine"];
  readonly feed?: Point;
  readonly heat?: Heat;
  readonly trim?: Box;
  /** Whether it has a stop that passed the checks, and so can be turned into a time. */
  readonly stoppable: boolean;
}

const REST: Point = [0, 0];

/** `before` is the stage before, if there is one. Undefined if a die cannot be drawn. */
export function planStage(
  input: StageInput,
  before: Plan | undefined,
  setting: Setting,
  feedPath: KeyPath,
  findings: Findings,
): Plan | undefined {
  const { billet } = setting;
  const trim = trimOf(input, billet, findings);
  if (input.turnOver && billet.mirror.y !== undefined)
    findings.error(["turnOver"], "a piece with a mirror in y is the same either way up");
  for (const key of ["trim", "turnOver"] as const) {
    if (!before && input[key]) findings.error([key], "the first stage starts from the workpiece as it is drawn");
  }
  if (input.heat && !setting.heat)
    findings.error(["heat"], "this changes the surroundings, but the case has no heat at its top level");
  const heat = setting.heat && {
    ambient: input.heat?.ambient ?? setting.heat.ambient,
    convection: input.heat?.convection ?? setting.heat.convection,
    fraction: setting.heat.fraction,
  };
  if (input.release) {
    checkRelease(input, !before, heat !== undefined, findings);
    const stop = { time: input.stop?.time ?? 0 };
    return {
      input: { ...input, boundaries: undefined, stop },
      tools: [],
      position: false,
      heat,
      trim,
      stoppable: true,
    };
  }
  const feed = feedOf(input, billet, feedPath, findings);

  const drawn = input.dies === "keep" ? keptTools(before, findings) : newTools(input.dies, setting, findings);
  if (!drawn) return undefined;
  const names = drawn.map(({ die }) => die.name);
  checkNames(["boundaries"], input.boundaries?.keys(), findings);
  for (const name of names.filter((die) => input.boundaries?.has(die)))
    findings.error(["boundaries", name], "a die has this name too, and each needs its own columns in the history");

  const drive = buildDrive(input, names, findings);
  const tools = drive ? drawn.map((tool) => driven(tool, drive)) : drawn;
  const dies = tools.map(({ die }) => die);
  for (const die of billet.axisymmetric ? dies : []) {
    const path = ["dies", die.name];
    checkRevolved(die, path, drive ? ["machine", "direction"] : [...path, "velocity"], findings);
  }
  // Without its dies a machine moves nothing, which would only be reported a second time.
  const idle = drive !== undefined && !drive.dies.some((name) => names.includes(name));
  const machine = drive && { ...drive.spec, timeLimit: input.stop?.time ?? Infinity };
  return {
    input,
    tools,
    // Kept dies are in contact already, and may have the metal wrapped round them.
    position: input.position ?? (before !== undefined && (input.dies !== "keep" || input.turnOver === true)),
    machine,
    feed,
    heat,
    trim,
    stoppable: !setting.steady && !idle && checkStop(input, !before, dies, machine, setting, findings),
  };
}

function newTools(
  inputs: Exclude<StageInput["dies"], "keep">,
  { billet, heat }: Setting,
  findings: Findings,
): Tool[] | undefined {
  checkNames(["dies"], inputs?.keys(), findings);
  const dies = [...(inputs ?? [])].map(([name, die]) => drawDie(name, die, billet.size, heat !== undefined, findings));
  if (!dies.every((die) => die !== undefined)) return undefined;
  return dies.map((die) => ({ die, approach: die.velocity, faced: die.shape.kind === "circle" || die.shape.closed }));
}

function keptTools(before: Plan | undefined, findings: Findings): Tool[] | undefined {
  if (!before?.tools.length) {
    const cause = before ? `the stage before, ${show(before.input.name)}, has none` : "this is the first stage";
    findings.error(["dies"], `there are no dies to keep: ${cause}`);
    return undefined;
  }
  const stopped = (die: Die): Die => ({ ...die, velocity: REST, surfaceSpeed: 0 });
  return before.tools.map(({ die, approach }) => ({ die: stopped(die), approach, faced: true }));
}

function driven(tool: Tool, { dies, direction }: Drive): Tool {
  if (!dies.includes(tool.die.name)) return tool;
  return { ...tool, die: { ...tool.die, velocity: direction }, approach: direction };
}

function feedOf(
  { feed, machine }: StageInput,
  { axisymmetric, planes }: Workpiece,
  path: KeyPath,
  findings: Findings,
): Point | undefined {
  if (!feed || (feed[0] === 0 && feed[1] === 0)) return undefined;
  const plane = planes.find(({ axis }) => feed[axis] !== 0);
  if (machine) findings.error(path, "the machine sets all motion here; use position to bring the piece to the dies");
  else if (axisymmetric && feed[0] !== 0)
    findings.error(path, `an axisymmetric piece cannot be fed radially, got vx = ${show(feed[0])}`);
  else if (plane) findings.error(path, `v${AXES[plane.axis]} = ${show(feed[plane.axis])} contradicts ${plane.name}`);
  return feed;
}

function trimOf({ trim }: StageInput, billet: Workpiece, findings: Findings): Box | undefined {
  if (!trim) return undefined;
  if (trim.x === undefined && trim.y === undefined) findings.error(["trim"], "needs x, y or both");
  const [x, y] = [trim.x, trim.y].map((kept = Infinity) => (typeof kept === "number" ? [-Infinity, kept] : kept));
  for (const { axis, at, sign, mirror } of halfPlanesOf(billet)) {
    if ([x, y][axis].some((end) => sign * (end - at) > 0)) continue;
    const key = AXES[axis];
    findings.error(["trim", key], `${show(trim[key])} keeps nothing on this side of the ${mirror ? "mirror" : "axis"}`);
  }
  return { min: [x[0], y[0]], max: [x[1], y[1]] };
}
