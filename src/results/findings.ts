import type { Fill, Lap, Pocket } from "../process/step.js";
import type { DieWear } from "./extremes.js";
import { releaseRows } from "./release-findings.js";
import type { Condition, PeakLoad, StageSummary, Summary } from "./summary.js";
import { type Row, counted, place, rounded, stageHeading } from "./wording.js";

export const NEWTONS_PER_TONNE = 9806.65;
/** Round-off leaves traces below these, at places that mean nothing. The wear is in MPa·mm. */
export const LEAST_DAMAGE = 0.001;
const LEAST_WEAR = 0.01;

const STOPS: Readonly<Record<NonNullable<Summary["stoppedBy"]>, string>> = {
  time: "",
  stroke: "",
  distance: ", stopped at the distance between the dies",
  load: ", stopped at the load limit",
  filled: ", stopped because the die is full",
  blows: ", stopped after the last blow",
  steady: "",
  released: "",
};

/** What holds for a run whatever its stages: laps, die wear and the change of volume. */
export function runRows({ status, laps, wear, volumeChange, release }: Summary): Row[] {
  return [
    ...listed("Laps", laps.length === 0 && status === "completed" ? ["none"] : laps.map(describeLap)),
    ...listed("Die wear", wear.filter(({ index }) => index >= LEAST_WEAR).map(describeWear)),
    ["Volume change", `${rounded(100 * volumeChange, 2)} %${release ? ", elastic and thermal strain included" : ""}`],
  ];
}

/** The only stage of a run. */
export function singleStageRows(summary: Summary): Row[] {
  return stageRows({ ...summary.stages.at(0), ...summary });
}

/** Each stage of a run of several, with strokes counted from its own start. */
export function stageBlocks({ stages, geometry }: Summary): { heading: string; rows: Row[] }[] {
  let start = 0;
  return stages.map((stage, i) => {
    const peakLoads = stage.peakLoads.map((peak) => ({ ...peak, stroke: Math.max(peak.stroke - start, 0) }));
    start += stage.stroke;
    return { heading: stageHeading(stage.name, i), rows: stageRows({ ...stage, peakLoads }, geometry) };
  });
}

/** What several stages add up to. */
export function totalRows({ time, energy, damage }: Summary): Row[] {
  return [
    ["Time", `${rounded(time)} s`],
    ["Energy", describeEnergy(energy)],
    // The last forming stage may have had its greatest in flash that is now trimmed off.
    ...listed("Final damage", damage ? [describeDamage(damage)] : []),
  ];
}

function stageRows(
  stage: Omit<StageSummary, "name" | "damage"> & Partial<Condition>,
  geometry?: Summary["geometry"],
): Row[] {
  const { time, stroke, energy, stoppedBy, blows, peakLoads, fill, temperature, damage, release } = stage;
  const heat = listed("Temperature", temperature ? [describeTemperature(temperature)] : []);
  if (release)
    return [...releaseRows(release, geometry), ...listed("Time", time > 0 ? [`${rounded(time)} s`] : []), ...heat];
  if (stroke === 0 && time > 0 && energy === 0) return [["Time", `${rounded(time)} s`], ...heat];
  const struck = blows === undefined ? "" : ` and ${counted(blows, "blow")}`;
  return [
    ["Stroke", `${rounded(stroke)} mm in ${rounded(time)} s${struck}${stoppedBy ? STOPS[stoppedBy] : ""}`],
    ...listed("Peak load", peakLoads.map(describePeak)),
    ["Energy", describeEnergy(energy)],
    ...listed("Die fill", fill ? [describeFill(fill), ...fill.pockets.map(describePocket)] : []),
    ...heat,
    ...listed("Damage", damage ? [describeDamage(damage)] : []),
  ];
}

/** Of a steady flow, which has no end: over its whole mesh. */
export function conditionRows({ temperature, damage }: Partial<Condition>): Row[] {
  return [
    ...listed("Temperature", temperature ? [`${rounded(temperature.min)} to ${rounded(temperature.max)} °C`] : []),
    ...listed("Damage", damage ? [describeDamage(damage)] : []),
  ];
}

function describeEnergy(energy: number): string {
  return `${rounded(energy / 1000)} J`;
}

function describeTemperature({ min, max, peak }: NonNullable<Condition["temperature"]>): string {
  const [least, greatest, ever] = [min, max, peak].map((value) => rounded(value));
  const range = least === greatest ? least : `${least} to ${greatest}`;
  return `${range} °C at the end${ever === greatest ? "" : `; up to ${ever} °C before`}`;
}

function describeDamage({ max, at, critical }: Condition["damage"]): string {
  const found = max < LEAST_DAMAGE ? `below ${LEAST_DAMAGE}` : `${rounded(max, 3)} at ${place(at)}`;
  if (critical === undefined) return found;
  const limit = `the critical ${rounded(critical, 3)}`;
  return max < critical ? `${found}, under ${limit}` : `${found}, past ${limit}: expect a crack`;
}

function describeWear({ name, index, depth, at }: DieWear): string {
  const amount = depth > 0 ? `${rounded(1000 * depth, 3)} µm` : `index ${rounded(index, 3)} MPa·mm`;
  return `${name}: ${amount} at ${place(at)}`;
}

export function listed(label: string, values: readonly string[]): Row[] {
  return values.map((value, i) => [i === 0 ? label : "", value]);
}

function describePeak({ name, load, stroke }: PeakLoad): string {
  return `${name}: ${rounded(load / 1000)} kN (${rounded(load / NEWTONS_PER_TONNE)} tf) at ${rounded(stroke)} mm`;
}

function describeFill({ fraction, pockets }: Fill): string {
  if (pockets.length === 0) return `${rounded(100 * fraction)} %, no unfilled pocket`;
  // A die with a pocket must never read as full.
  return `${rounded(Math.min(100 * fraction, 99.99))} %, ${counted(pockets.length, "unfilled pocket")}`;
}

function describePocket({ dies, centre, volume, gap }: Pocket): string {
  return `${rounded(volume, 3)} mm³ in ${dies.join(" and ")} at ${place(centre)}, up to ${rounded(gap, 3)} mm short`;
}

function describeLap({ at, stroke, endsAt, length }: Lap): string {
  const now = `${rounded(length, 3)} mm long, with its root at ${place(endsAt)}`;
  return `folded at ${place(at)} at a stroke of ${rounded(stroke)} mm; ends ${now}`;
}
