import type { Point } from "../geometry/point.js";
import type { MachineSpec } from "../process/machines/spec.js";
import type { Findings } from "./error.js";
import type { MachineInput } from "./schema/machine.js";
import type { StageInput } from "./schema/stage.js";
import { inUnit, UnitError } from "./units.js";
import { show, suggestion } from "./wording.js";

/** A machine, and the dies on its ram. */
export interface Drive {
  readonly spec: MachineSpec;
  readonly dies: readonly string[];
  /** Of unit length. */
  readonly direction: Point;
}

/** `names` are those of the stage's dies. */
export function buildDrive(stage: StageInput, names: readonly string[], findings: Findings): Drive | undefined {
  const { machine } = stage;
  if (!machine) return undefined;
  const dies = machine.die === undefined ? names.slice(0, 1) : [machine.die].flat();
  if (names.length === 0) findings.error(["machine"], "there is no die for it to drive");
  else {
    for (const name of dies.filter((die) => !names.includes(die)))
      findings.error(["machine", "die"], `${show(name)} is no die; ${suggestion(name, names)}`);
  }
  refuseOtherMotion(stage, findings);
  const [x, y] = machine.direction;
  return { spec: specOf(machine, findings), dies, direction: [x / Math.hypot(x, y), y / Math.hypot(x, y)] };
}

/** The machine scales every speed of its stage alike, which would be wrong for any that it does not drive. */
function refuseOtherMotion({ dies, boundaries }: StageInput, findings: Findings): void {
  const cause = "the machine sets all motion here; name the dies that it drives in machine.die";
  for (const [name, { velocity, surfaceSpeed }] of dies === "keep" ? [] : (dies ?? [])) {
    if (velocity.some((part) => part)) findings.error(["dies", name, "velocity"], cause);
    if (surfaceSpeed !== 0) findings.error(["dies", name, "surfaceSpeed"], cause);
  }
  for (const [name, { velocity }] of boundaries ?? []) {
    if (velocity?.some((part) => part)) findings.error(["boundaries", name, "velocity"], cause);
  }
}

function specOf(input: MachineInput, findings: Findings): MachineSpec {
  switch (input.type) {
    case "table":
      return { type: "table", by: input.by, points: tableOf(input, findings) };
    case "hydraulic":
      return { type: "hydraulic", speed: input.speed, loadLimit: input.loadLimit };
    case "crank": {
      const { stroke, strokesPerMinute, rod = Infinity, capacity } = input;
      if (rod <= stroke / 2) {
        const cause = `must be longer than the crank's radius of ${show(stroke / 2)} mm, got ${show(rod)}`;
        findings.error(["machine", "rod"], cause);
      }
      return { type: "crank", stroke, strokesPerMinute, rod, capacity };
    }
    case "hammer":
    case "screw": {
      const { energy, efficiency, blows, pause, capacity } = input;
      // E = m·v²/2, and 1 N·mm is 1000 kg·mm²/s².
      const speed = input.speed ?? Math.sqrt((2000 * energy) / input.mass!);
      return { type: "hammer", energy, efficiency, speed, blows, pause, capacity };
    }
  }
}

function tableOf({ by, speeds }: MachineInput & { type: "table" }, findings: Findings): Point[] {
  const points: Point[] = [];
  for (const [row, [given, speed]] of speeds.entries()) {
    const path = ["machine", "speeds", row];
    let at = NaN;
    try {
      at = inUnit(given, by === "time" ? "s" : "mm");
    } catch (error) {
      if (!(error instanceof UnitError)) throw error;
      findings.error(path, error.message);
    }
    if (row === 0 && Math.abs(at) > 0) findings.error(path, `the table must start at a ${by} of 0, got ${show(given)}`);
    if (row > 0 && at <= points[row - 1][0])
      findings.error(path, `each ${by} must be above the one before, got ${show(given)}`);
    if (speed === 0 && row > 0 && row < speeds.length - 1)
      findings.error(path, "only the first and the last speed may be 0; make a dwell a stage of its own");
    points.push([at, speed]);
  }
  if (points.every(([, speed]) => speed === 0)) findings.error(["machine", "speeds"], "every speed is 0");
  return points;
}
