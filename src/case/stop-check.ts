import type { Die } from "../contact/die.js";
import { isElastic } from "../flow/settings.js";
import { flowStress } from "../material/flow-law.js";
import { strokeSpeed, type Boundary, type Model } from "../process/model.js";
import type { Findings, KeyPath } from "./error.js";
import { canClose, nearsMirror } from "./gap.js";
import type { Setting } from "./plan.js";
import type { StageInput } from "./schema/stage.js";
import type { StopInput } from "./schema/stop.js";
import { checkCrankStroke, travels, type Tools } from "./stop.js";
import { show, suggestion } from "./wording.js";
import type { Workpiece } from "./workpiece.js";

/** The name of the mirror planes in `stop.distance.between`. */
const MIRROR = "mirror";

/** Whether a stage's stop suits its motion, as far as that does not depend on the shape of the piece. */
export function checkStop(
  input: StageInput,
  first: boolean,
  dies: readonly Die[],
  machine: Model["machine"],
  setting: Setting,
  outer: Findings,
): boolean {
  let sound = true;
  const findings: Findings = {
    ...outer,
    error(path: KeyPath, cause: string): void {
      sound = false;
      outer.error(path, cause);
    },
  };
  const boundaries = [...(input.boundaries ?? [])].map(
    ([name, { velocity = [null, null] as const, pressure = 0 }]): Boundary => ({ name, nodes: [], velocity, pressure }),
  );
  const tools = { dies, boundaries, machine };
  const { stop } = input;
  const pressed = boundaries.find(({ pressure }) => pressure !== 0);
  const still = strokeSpeed(tools) === 0;
  // An elastic part unloads when its dies change, which takes neither motion nor heat.
  const unloads = !first && isElastic(setting.solver);

  if (!stop) {
    const handling = still && !pressed && (unloads || input.trim || input.turnOver);
    if (!handling && machine?.type !== "hammer") findings.error(["stop"], "this key is required");
    return sound;
  }
  if (still && pressed) checkPressed(stop, pressed, setting, findings);
  else if (still) checkStill(input, stop, tools, unloads || setting.heat !== undefined, findings);
  if (setting.solver.formulation === "elastic-plastic" && (pressed || !still)) checkStrained(stop, findings);
  if (!sound) return false;

  if (stop.load !== undefined) checkLoad(stop.load, tools, findings);
  if (stop.distance !== undefined) checkDistance(stop.distance, dies, setting.billet, findings);
  else if (stop.stroke !== undefined) checkCrankStroke(stop.stroke, "stroke", tools, setting.billet, findings);
  else if (machine?.type === "crank")
    findings.error(["stop"], "a crank press needs a stroke or a distance, which sets its bottom dead centre");
  return sound;
}

function checkStrained(stop: StopInput, findings: Findings): void {
  for (const key of ["time", "stroke"] as const) {
    if (stop[key] === 0)
      findings.error(["stop", key], "must be positive: an elastic-plastic part carries no load until it has strained");
  }
}

/** `changes` tells whether anything can happen to a part at rest. */
function checkStill(input: StageInput, stop: StopInput, tools: Tools, changes: boolean, findings: Findings): void {
  const handling = stop.time === 0 && (input.trim || input.turnOver);
  if (input.feed?.some((part) => part) || !(changes || handling)) {
    const path = [tools.dies.length ? "dies" : tools.boundaries.length ? "boundaries" : "stop"];
    const hint = input.feed ? " (a feed only carries the piece to the dies)" : "; or add heat, for a dwell or cooling";
    findings.error(path, `nothing moves: give a die or a boundary a velocity, or a roll a surfaceSpeed${hint}`);
    return;
  }
  for (const key of ["stroke", "distance", "load"] as const) {
    if (stop[key] !== undefined)
      findings.error(["stop", key], "nothing moves, so it is never reached; stop at a time, or give a die a velocity");
  }
}

function checkPressed(
  stop: StopInput,
  pressed: Boundary,
  { material, temperature, solver }: Setting,
  findings: Findings,
): void {
  if (solver.formulation !== "elastic-plastic" && flowStress(material.flow, 1, 1, temperature).rateSlope <= 0) {
    findings.error(
      ["boundaries", pressed.name, "pressure"],
      "nothing moves: a pressure alone sets no speed unless the flow stress rises with the rate; prescribe a velocity, or use the power law with m > 0",
    );
  } else if (stop.time === undefined || stop.stroke !== undefined) {
    const path = stop.stroke === undefined ? ["stop"] : ["stop", "stroke"];
    findings.error(path, "no die or boundary has a velocity, so there is no stroke; stop at a time");
  }
}

function checkLoad(load: NonNullable<StopInput["load"]>, tools: Tools, findings: Findings): void {
  const names = [...tools.dies, ...tools.boundaries].map(({ name }) => name);
  if (typeof load === "number") {
    if (strokeSpeed(tools) === 0)
      findings.error(["stop", "load"], "no die or boundary moves; name one, as in {on: NAME, value}");
  } else if (!names.includes(load.on))
    findings.error(["stop", "load", "on"], `${show(load.on)} is no die or boundary; ${suggestion(load.on, names)}`);
}

function checkDistance(
  distance: NonNullable<StopInput["distance"]>,
  dies: readonly Die[],
  billet: Workpiece,
  findings: Findings,
): void {
  const path = ["stop", "distance"];
  if (typeof distance === "number") {
    const die = dies.find(travels);
    if (!die) findings.error(path, "is never reached: no die moves");
    else if (!nearsMirror(die, billet) && !dies.some((other) => canClose(die, other)))
      findings.error(path, `is never reached: ${show(die.name)} closes on no die or mirror`);
    return;
  }
  const names = distance.between;
  const known = [...dies.map(({ name }) => name), ...(Object.keys(billet.mirror).length ? [MIRROR] : [])];
  const unknown = names.findIndex((name) => !known.includes(name));
  const pair = names.flatMap((name) => dies.find((die) => die.name === name) ?? []);
  if (unknown >= 0) {
    const cause = `${show(names[unknown])} is no die; ${suggestion(names[unknown], known)}`;
    findings.error([...path, "between", unknown], cause);
  } else if (!(pair.length === 2 ? canClose(pair[0], pair[1]) : pair.some((die) => nearsMirror(die, billet))))
    findings.error(
      [...path, "between"],
      `is never reached: ${names.map(show).join(" and ")} do not close on each other`,
    );
}
