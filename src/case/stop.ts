import type { Die } from "../contact/die.js";
import { signedDistance } from "../geometry/polygon.js";
import { strokeSpeed, type Model, type Stop } from "../process/model.js";
import type { Findings } from "./error.js";
import { gapBetween, gapsToMirrors, halfPlanesOf, type Gap } from "./gap.js";
import type { StopInput } from "./schema/stop.js";
import { show } from "./wording.js";
import type { Workpiece } from "./workpiece.js";

export type Tools = Pick<Model, "dies" | "boundaries" | "machine">;

/** A run that waits for a load gives up at this part of the gap between its dies or, without one, at this many billets. */
const HORIZON = { gap: 0.99, billets: 3 };

export const travels = ({ velocity }: Tools["boundaries" | "dies"][number]): boolean => velocity.some((part) => part);

/** The stops that are known beforehand become times, of which the earliest is kept. The input has passed `checkStop`. */
export function buildStop(input: StopInput | undefined, tools: Tools, workpiece: Workpiece, findings: Findings): Stop {
  const stop = input ?? (tools.machine ? {} : { time: 0 });
  const speed = strokeSpeed(tools);
  const ends: Stop[] = [];
  // A machine's time is not known beforehand, so it keeps that limit itself.
  if (stop.time !== undefined && !tools.machine) ends.push({ time: stop.time, kind: "time" });
  if (stop.stroke !== undefined) {
    ends.push({ time: stop.stroke / speed, kind: "stroke" });
    if (!Number.isFinite(stop.stroke / speed))
      findings.error(["stop", "stroke"], `is never reached at ${show(speed)} mm/s`);
  }
  if (stop.distance !== undefined)
    ends.push({ time: timeToDistance(stop.distance, tools.dies, workpiece, findings), kind: "distance" });
  if (ends.length === 0) ends.push({ time: horizonOf(tools, workpiece), kind: "horizon" });
  const first = ends.reduce((earliest, end) => (end.time < earliest.time ? end : earliest));
  if (Number.isFinite(first.time)) checkCrankStroke(first.time, first.kind, tools, workpiece, findings);
  return stop.load === undefined ? first : { ...first, load: loadLimit(stop.load, tools) };
}

/** `travel` is that of the modelled die, up to the stop of this `kind`. */
export function checkCrankStroke(
  travel: number,
  kind: Stop["kind"],
  { machine, dies }: Tools,
  workpiece: Workpiece,
  findings: Findings,
): void {
  if (machine?.type !== "crank") return;
  const { velocity } = dies.find(travels)!;
  const mirrored = halfPlanesOf(workpiece).some(({ axis, mirror }) => mirror && velocity[axis] !== 0);
  const needed = mirrored ? 2 * travel : travel;
  if (needed <= machine.stroke) return;
  const why = mirrored ? " (twice the die's, as a mirror lies across its path)" : "";
  findings.error(
    ["stop", kind],
    `needs ${show(needed)} mm of the ram's travel${why}, but the press has a stroke of ${show(machine.stroke)} mm`,
  );
}

function loadLimit(load: NonNullable<StopInput["load"]>, { dies, boundaries }: Tools): Stop["load"] {
  const all = [...dies, ...boundaries];
  if (typeof load !== "number") return { on: all.findIndex(({ name }) => name === load.on), value: load.value };
  const moving = all.findIndex(travels);
  return { on: moving >= 0 ? moving : dies.findIndex(({ surfaceSpeed }) => surfaceSpeed !== 0), value: load };
}

function gapsAhead(die: Die, dies: readonly Die[], workpiece: Workpiece): Gap[] {
  return [...dies.flatMap((other) => gapBetween(die, other, workpiece) ?? []), ...gapsToMirrors(die, workpiece)];
}

function gapsOfPair(names: readonly string[], dies: readonly Die[], workpiece: Workpiece): Gap[] {
  const pair = names.flatMap((name) => dies.find((die) => die.name === name) ?? []);
  return pair.length === 2 ? [gapBetween(pair[0], pair[1], workpiece) ?? []].flat() : gapsToMirrors(pair[0], workpiece);
}

function timeToDistance(
  distance: NonNullable<StopInput["distance"]>,
  dies: readonly Die[],
  workpiece: Workpiece,
  findings: Findings,
): number {
  const path = ["stop", "distance"];
  let gaps: Gap[];
  if (typeof distance === "number") {
    const die = dies.find(travels)!;
    gaps = gapsAhead(die, dies, workpiece);
    if (gaps.length === 0) findings.error(path, `is never reached: ${show(die.name)} closes on no die or mirror`);
  } else {
    gaps = gapsOfPair(distance.between, dies, workpiece);
    const names = distance.between.map(show).join(" and ");
    if (gaps.length === 0)
      findings.error([...path, "between"], `is never reached: ${names} do not close on each other`);
  }
  const value = typeof distance === "number" ? distance : distance.value;
  const passed = gaps.find(({ width }) => width < value - workpiece.tolerance);
  if (passed)
    findings.error(path, `${show(value)} mm is never reached: the gap starts at ${show(passed.width)} mm and closes`);
  return Math.max(0, Math.min(...gaps.map(({ width, speed }) => (width - value) / speed)));
}

function horizonOf(tools: Tools, workpiece: Workpiece): number {
  const die = tools.dies.find(travels);
  const gaps = (die ? gapsAhead(die, tools.dies, workpiece) : []).filter(({ width }) => width > workpiece.tolerance);
  if (gaps.length > 0) return HORIZON.gap * Math.min(...gaps.map(({ width, speed }) => width / speed));
  const corners = !die ? [] : die.shape.kind === "circle" ? [die.shape.center] : die.shape.points;
  const approach = corners.reduce((least, at) => Math.min(least, signedDistance(workpiece.outline, at)), Infinity);
  return (HORIZON.billets * workpiece.size + (die ? approach : 0)) / strokeSpeed(tools);
}
