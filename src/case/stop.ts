import type { Die } from "../contact/die.js";
import { signedDistance } from "../geometry/polygon.js";
import { flowStress } from "../material/flow-law.js";
import { strokeSpeed, type Model, type Stop } from "../process/model.js";
import type { Findings, KeyPath } from "./error.js";
import { gapBetween, gapsToMirrors, type Gap } from "./gap.js";
import type { CaseInput } from "./schema/case.js";
import type { StopInput } from "./schema/stop.js";
import { show, suggestion } from "./wording.js";
import type { Workpiece } from "./workpiece.js";

type Tools = Pick<Model, "dies" | "boundaries">;

/** The name of the mirror planes in `stop.distance.between`. */
const MIRROR = "mirror";
/** A run that waits for a load gives up at this part of the gap between its dies or, without one, at this many billets. */
const HORIZON = { gap: 0.99, billets: 3 };

const travels = ({ velocity }: Tools["boundaries" | "dies"][number]): boolean => velocity.some((part) => part);

/** The stops that are known beforehand become times, of which the earliest is kept. */
export function buildStop(input: CaseInput, tools: Tools, workpiece: Workpiece, findings: Findings): Stop {
  const { stop } = input;
  const speed = strokeSpeed(tools);
  if (speed === 0 && !checkPressed(input, tools, findings)) return { time: 0, kind: "time" };

  const ends: Stop[] = [];
  if (stop.time !== undefined) ends.push({ time: stop.time, kind: "time" });
  if (stop.stroke !== undefined) {
    ends.push({ time: stop.stroke / speed, kind: "stroke" });
    if (!Number.isFinite(stop.stroke / speed))
      findings.error(["stop", "stroke"], `is never reached at ${show(speed)} mm/s`);
  }
  if (stop.distance !== undefined)
    ends.push({ time: timeToDistance(stop.distance, tools.dies, workpiece, findings), kind: "distance" });
  if (ends.length === 0) ends.push({ time: horizonOf(tools, workpiece), kind: "horizon" });
  const first = ends.reduce((earliest, end) => (end.time < earliest.time ? end : earliest));
  return stop.load === undefined ? first : { ...first, load: loadLimit(stop.load, tools, findings) };
}

/** Whether a case in which nothing has a velocity can run all the same. */
function checkPressed({ stop, material, workpiece }: CaseInput, tools: Tools, findings: Findings): boolean {
  const pressed = tools.boundaries.find(({ pressure }) => pressure !== 0);
  if (!pressed) {
    const path = [tools.dies.length ? "dies" : tools.boundaries.length ? "boundaries" : "stop"];
    const feed = workpiece.feed ? " (a feed only carries the piece to the dies)" : "";
    findings.error(path, `nothing moves: give a die or a boundary a velocity, or a roll a surfaceSpeed${feed}`);
  } else if (flowStress(material.flow, 1, 1, workpiece.temperature).rateSlope <= 0) {
    findings.error(
      ["boundaries", pressed.name, "pressure"],
      "nothing moves: a pressure alone sets no speed unless the flow stress rises with the rate; prescribe a velocity, or use the power law with m > 0",
    );
  } else if (stop.time === undefined || stop.stroke !== undefined) {
    const path = stop.stroke === undefined ? ["stop"] : ["stop", "stroke"];
    findings.error(path, "no die or boundary has a velocity, so there is no stroke; stop at a time");
  } else return true;
  return false;
}

function loadLimit(load: NonNullable<StopInput["load"]>, tools: Tools, findings: Findings): Stop["load"] {
  const all = [...tools.dies, ...tools.boundaries];
  if (typeof load === "number") {
    const moving = all.findIndex(travels);
    const on = moving >= 0 ? moving : tools.dies.findIndex(({ surfaceSpeed }) => surfaceSpeed !== 0);
    if (on < 0) findings.error(["stop", "load"], "no die or boundary moves; name one, as in {on: NAME, value}");
    return { on, value: load };
  }
  const names = all.map(({ name }) => name);
  if (!names.includes(load.on))
    findings.error(["stop", "load", "on"], `${show(load.on)} is no die or boundary; ${suggestion(load.on, names)}`);
  return { on: names.indexOf(load.on), value: load.value };
}

function gapsAhead(die: Die, dies: readonly Die[], workpiece: Workpiece): Gap[] {
  return [...dies.flatMap((other) => gapBetween(die, other, workpiece) ?? []), ...gapsToMirrors(die, workpiece)];
}

function timeToDistance(
  distance: NonNullable<StopInput["distance"]>,
  dies: readonly Die[],
  workpiece: Workpiece,
  findings: Findings,
): number {
  const path = ["stop", "distance"];
  const value = typeof distance === "number" ? distance : distance.value;
  const gaps =
    typeof distance === "number"
      ? gapsOfFirstMover(dies, workpiece, path, findings)
      : gapsOfPair(distance.between, dies, workpiece, [...path, "between"], findings);
  const passed = gaps.find(({ width }) => width < value - workpiece.tolerance);
  if (passed)
    findings.error(path, `${show(value)} mm is never reached: the gap starts at ${show(passed.width)} mm and closes`);
  return Math.max(0, Math.min(...gaps.map(({ width, speed }) => (width - value) / speed)));
}

function gapsOfFirstMover(dies: readonly Die[], workpiece: Workpiece, path: KeyPath, findings: Findings): Gap[] {
  const die = dies.find(travels);
  const gaps = die ? gapsAhead(die, dies, workpiece) : [];
  if (gaps.length === 0)
    findings.error(path, `is never reached: ${die ? `${show(die.name)} closes on no die or mirror` : "no die moves"}`);
  return gaps;
}

function gapsOfPair(
  names: readonly [string, string],
  dies: readonly Die[],
  workpiece: Workpiece,
  path: KeyPath,
  findings: Findings,
): Gap[] {
  const known = [...dies.map(({ name }) => name), ...(Object.keys(workpiece.mirror).length ? [MIRROR] : [])];
  const unknown = names.findIndex((name) => !known.includes(name));
  if (unknown >= 0) {
    findings.error([...path, unknown], `${show(names[unknown])} is no die; ${suggestion(names[unknown], known)}`);
    return [];
  }
  const pair = names.flatMap((name) => dies.find((die) => die.name === name) ?? []);
  const gaps =
    pair.length === 2
      ? [gapBetween(pair[0], pair[1], workpiece) ?? []].flat()
      : pair.flatMap((die) => gapsToMirrors(die, workpiece));
  if (gaps.length === 0)
    findings.error(path, `is never reached: ${names.map(show).join(" and ")} do not close on each other`);
  return gaps;
}

function horizonOf(tools: Tools, workpiece: Workpiece): number {
  const die = tools.dies.find(travels);
  const gaps = (die ? gapsAhead(die, tools.dies, workpiece) : []).filter(({ width }) => width > workpiece.tolerance);
  if (gaps.length > 0) return HORIZON.gap * Math.min(...gaps.map(({ width, speed }) => width / speed));
  const corners = !die ? [] : die.shape.kind === "circle" ? [die.shape.center] : die.shape.points;
  const approach = corners.reduce((least, at) => Math.min(least, signedDistance(workpiece.outline, at)), Infinity);
  return (HORIZON.billets * workpiece.size + (die ? approach : 0)) / strokeSpeed(tools);
}
