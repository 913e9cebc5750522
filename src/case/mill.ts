import { parse } from "node:path";
import { coulombFriction, shearFriction, type Friction } from "../contact/friction.js";
import { flowStress, type FlowLaw } from "../material/flow-law.js";
import type { Gauges } from "../rolling/profile/measure.js";
import type { Stand } from "../rolling/profile/stand.js";
import { CaseError, collect, describeProblem, within, type Findings, type Problem } from "./error.js";
import { CaseFiles } from "./files.js";
import { checkSource, readText } from "./load.js";
import { buildMaterial } from "./material.js";
import { MILL_FORMAT, millSchema, type MillInput } from "./schema/mill.js";
import { show } from "./wording.js";

/** A checked mill file. */
export interface MillCase {
  readonly title: string;
  readonly stand: Stand;
  readonly gauges: Gauges;
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  /** For a tension that the strip cannot carry, which shows only once the pass is known. */
  readonly tensionError: (cause: string) => CaseError;
}

/** Reads and checks a YAML or JSON mill file. Bad input throws a `CaseError`. */
export function loadMill(path: string): MillCase {
  return parseMill(readText(path), path);
}

export function parseMill(source: string | object, file: string): MillCase {
  const { input, located } = checkSource(source, file, millSchema, MILL_FORMAT);
  const files = new CaseFiles(file);
  const { findings, errors, warnings, notes } = collect((name) => files.bytes(name));
  const { flow } = buildMaterial(input.material, { heated: false, temperature: input.workpiece.temperature }, findings);
  checkMill(input.mill, within(["mill"], findings));
  checkStrip(input, findings);
  const gauges = gaugesOf(input, findings);
  const friction = frictionOf(input.pass.friction, findings);
  if (errors.length > 0) throw new CaseError(file, located(errors));
  const describe = (problems: Problem[]): string[] => located(problems).map((one) => describeProblem(file, one));
  return {
    title: String(input.title ?? parse(file).name),
    stand: standOf(input, flow, friction),
    gauges,
    warnings: describe(warnings),
    notes: describe(notes),
    tensionError: (cause) => new CaseError(file, located([{ path: ["pass", "tension"], cause }])),
  };
}

function standOf({ mill, workpiece, pass, model }: MillInput, law: FlowLaw, friction: Friction): Stand {
  const { barrel, workRoll, backupRoll, bendingForce, housing } = mill;
  const { temperature, strain: prestrain, ...strip } = workpiece;
  return {
    mill: {
      barrel,
      work: workRoll,
      backup: backupRoll && { ...backupRoll, bendingForce },
      compliance: housing ? 1 / housing : 0,
    },
    strip: { ...strip, feedback: model.feedback, edgeZone: model.edgeZone },
    setting: pass.exit === undefined ? { gap: pass.gap! } : { exit: pass.exit },
    speed: pass.speed,
    tension: pass.tension,
    friction,
    flowStress: (strain, rate) => flowStress(law, prestrain + strain, rate, temperature).stress,
    theory: model.theory,
    slices: model.slices,
  };
}

function frictionOf(input: MillInput["pass"]["friction"], findings: Findings): Friction {
  if (input === "sticking") return (_pressure, shearYield) => shearYield;
  const { shear = 0, coulomb = 0 } = input === "none" ? {} : input;
  if (shear + coulomb === 0) findings.error(["pass", "friction"], "rolls without friction cannot draw the strip in");
  return shear ? shearFriction(shear) : coulombFriction(coulomb);
}

/** An error at `path` unless a rule about a length holds. */
function demand(findings: Findings, path: string[], holds: boolean, rule: string, limit: number, value: number): void {
  if (!holds) findings.error(path, `must be ${rule} of ${show(limit)} mm, got ${show(value)} mm`);
}

function checkMill(mill: MillInput["mill"], findings: Findings): void {
  for (const key of ["workRoll", "backupRoll"] as const) {
    if (!mill[key]) continue;
    const { diameter, neckDiameter, span, crown } = mill[key];
    demand(findings, [key, "neckDiameter"], neckDiameter <= diameter, "at most the diameter", diameter, neckDiameter);
    demand(findings, [key, "span"], span >= mill.barrel, "at least the barrel's length", mill.barrel, span);
    if (Math.abs(crown) > diameter / 100)
      findings.error([key, "crown"], `${show(crown)} mm is over 1 % of the diameter; bare numbers are mm, not μm`);
  }
  if (mill.bendingForce !== 0 && !mill.backupRoll)
    findings.error(["bendingForce"], "needs a backupRoll: between the chocks of a two-high mill it would bend nothing");
}

function checkStrip({ mill, workpiece: { width, thickness, crown }, pass }: MillInput, findings: Findings): void {
  demand(findings, ["workpiece", "width"], width <= mill.barrel, "at most the barrel's length", mill.barrel, width);
  if (Math.abs(crown) > thickness / 4)
    findings.error(
      ["workpiece", "crown"],
      `${show(crown)} mm is over a quarter of the thickness; bare numbers are mm, not μm`,
    );
  for (const key of ["exit", "gap"] as const) {
    const value = pass[key];
    if (value !== undefined)
      demand(findings, ["pass", key], value < thickness, "below the thickness", thickness, value);
  }
  if (width < 10 * thickness)
    findings.warn(
      ["workpiece", "width"],
      "a strip less than 10 times as wide as it is thick spreads, which is not modelled",
    );
}

function gaugesOf({ measure, workpiece: { width } }: MillInput, findings: Findings): Gauges {
  const { crown = Math.min(40, width / 10), edge = Math.min(10, crown / 4) } = measure;
  demand(findings, ["measure", "crown"], crown < width / 2, "below the half width", width / 2, crown);
  demand(findings, ["measure", "edge"], edge < crown, "below measure.crown", crown, edge);
  return { crown, edge };
}
