import { yields } from "../../results/die-findings.js";
import {
  LEAST_DAMAGE,
  NEWTONS_PER_TONNE,
  runRows,
  singleStageRows,
  stageBlocks,
  totalRows,
} from "../../results/findings.js";
import { megapascals } from "../../results/release-findings.js";
import { describePower, steadyRows } from "../../results/steady-findings.js";
import type { Summary } from "../../results/summary.js";
import { type Row, counted, rounded, sentence } from "../../results/wording.js";
import { type Html, html } from "../page.js";

interface Tile {
  readonly label: string;
  readonly value: string;
  readonly note: string;
  /** What is wrong with the part, as a sentence. */
  readonly fault?: string | false;
}

function loadTile({ peakLoads }: Summary): Tile | undefined {
  const peak = peakLoads.toSorted((a, b) => b.load - a.load).at(0);
  if (!peak?.load) return undefined;
  const note = `${peak.name}: ${rounded(peak.load / NEWTONS_PER_TONNE, 3)} tf`;
  return { label: "Peak load", value: `${rounded(peak.load / 1000)} kN`, note };
}

function energyTile({ energy, stroke }: Summary): Tile {
  const value = energy < 1e7 ? `${rounded(energy / 1e3)} J` : `${rounded(energy / 1e6)} kJ`;
  return { label: "Energy", value, note: `over ${rounded(stroke)} mm` };
}

function fillTile({ fill }: Summary): Tile | undefined {
  if (!fill) return undefined;
  const { length } = fill.pockets;
  return {
    label: "Die fill",
    // A die with a pocket must never read as full.
    value: `${rounded(Math.min(100 * fill.fraction, length > 0 ? 99.99 : 100))} %`,
    note: length > 0 ? counted(length, "unfilled pocket") : "no unfilled pocket",
    fault: length > 0 && "The die does not fill.",
  };
}

/** A run that did not complete has not shown that there is no lap. */
function lapTile({ laps, status }: Summary): Tile | undefined {
  if (laps.length === 0)
    return status === "completed" ? { label: "Laps", value: "None", note: "no surface fold" } : undefined;
  const note = `from ${rounded(Math.min(...laps.map(({ stroke }) => stroke)))} mm of stroke`;
  return { label: "Laps", value: String(laps.length), note, fault: "The surface folds onto itself." };
}

/** The greatest of any stage, since trimming may take it away with the flash. */
function damageTile({ damage, stages }: Summary): Tile | undefined {
  if (!damage) return undefined;
  const { critical } = damage;
  const max = Math.max(damage.max, ...stages.map((stage) => stage.damage.max));
  const cracks = damage.max === max ? "Expect a crack." : "Expect a crack in the metal that is trimmed off.";
  return {
    label: "Greatest damage",
    value: max < LEAST_DAMAGE ? `< ${LEAST_DAMAGE}` : rounded(max, 3),
    note: critical === undefined ? "no critical value" : `critical at ${rounded(critical, 3)}`,
    fault: critical !== undefined && max >= critical && cracks,
  };
}

function heatTile({ temperature }: Summary): Tile | undefined {
  if (!temperature) return undefined;
  const { peak, min, max } = temperature;
  return { label: "Hottest", value: `${rounded(peak)} °C`, note: `ends ${min.toFixed(0)}–${max.toFixed(0)}` };
}

function releaseTiles({ release }: Summary): Tile[] {
  if (!release) return [];
  const { value } = release.springback;
  const movement = value < 1 ? `${rounded(1000 * value, 3)} µm` : `${rounded(value, 3)} mm`;
  return [
    { label: "Springback", value: movement, note: "at most" },
    {
      label: "Residual stress",
      value: megapascals(release.residualStress.effective.value),
      note: "greatest effective",
    },
  ];
}

function dieTiles({ dieStress = [] }: Summary): Tile[] {
  return dieStress.map(({ name, loaded }): Tile => {
    const label = `Stress in ${name}`;
    if (!loaded)
      return { label, value: "Failed", note: "see the warning", fault: `The stress analysis of ${name} failed.` };
    const margins = loaded.flatMap(({ margin }) => margin?.value ?? []);
    const weak = loaded.findIndex(yields);
    const margin = margins.length > 0 ? `least margin ${rounded(Math.min(...margins), 3)}` : "greatest effective";
    return {
      label,
      value: megapascals(loaded[0].effectiveStress.value),
      note: weak < 0 ? margin : weak > 0 ? `ring ${weak} yields` : "it yields",
      fault: weak >= 0 && `${weak > 0 ? `Ring ${weak} of die` : "Die"} “${name}” yields.`,
    };
  });
}

function volumeTile({ volumeChange }: Summary, elastic = false): Tile {
  const value = Math.abs(volumeChange) < 1e-5 ? "< 0.001" : rounded(100 * volumeChange, 2);
  return { label: "Volume change", value: `${value} %`, note: elastic ? "elastic or thermal" : "ideally zero" };
}

function steadyTiles(summary: Summary): Tile[] {
  if (!summary.steady) return [];
  const { power, exit, rolls } = summary.steady;
  const roll = rolls.at(0);
  const torque = summary.peakLoads.find(({ name }) => name === roll?.name)?.torque;
  // The greatest load is not always the one that matters: a die may be spread harder than its ram is pushed.
  const forces = summary.peakLoads.filter(({ load }) => load > 0);
  const heat = summary.temperature ? `, ${exit.temperature.toFixed(0)} °C` : "";
  return [
    ...forces.map(({ name, load }) => ({ label: "Force", value: `${rounded(load / 1000)} kN`, note: name })),
    roll && torque && { label: "Torque", value: `${rounded(Math.abs(torque) / 1000)} N·m`, note: roll.name },
    { label: "Power", value: describePower(power), note: "work and friction" },
    roll && { label: "Forward slip", value: `${rounded(100 * roll.forwardSlip, 3)} %`, note: roll.name },
    { label: "Exit", value: `${rounded(exit.thickness)} mm`, note: `strain ${rounded(exit.strain, 3)}${heat}` },
    damageTile(summary),
    volumeTile(summary),
  ].flatMap((tile) => tile || []);
}

/** The answer at a glance: how the run ended, what is wrong with the part, the main figures and the warnings. */
export function verdict(summary: Summary, elastic = false): Html {
  const { status, reason, warnings, fill, stages } = summary;
  const makers: readonly ((summary: Summary, elastic: boolean) => Tile | Tile[] | undefined)[] =
    stages.length > 0 ? [loadTile, energyTile, fillTile, lapTile, damageTile, heatTile, releaseTiles, volumeTile] : [];
  const steady = summary.analysis === "steady";
  const forming = steady ? steadyTiles(summary) : makers.flatMap((make) => make(summary, elastic) ?? []);
  const tiles = [...forming, ...dieTiles(summary)];
  const faults = tiles.flatMap(({ fault }) => fault || []);
  const stopped = `The run ${status === "failed" ? "failed" : "was stopped"} before its end.`;
  const [sound, unfinished] = steady
    ? ["The flow is steady.", "No steady flow was found."]
    : [fill ? "The die fills, with no lap." : "The run completed, with no lap.", stopped];
  const completed = status === "completed";
  const headline = completed ? faults.join(" ") || sound : unfinished;
  const extent = completed ? "" : ` All figures are as far as it went, to a stroke of ${rounded(summary.stroke)} mm.`;
  // That the time of a last cooling stage is up says nothing of the route.
  const isRoute = completed && stages.length > 1 && (summary.stoppedBy === "time" || summary.stoppedBy === "released");
  const ending = isRoute ? `All ${stages.length} stages were run, in ${rounded(summary.time)} s.` : sentence(reason);
  const tile = ({ label, value, note, fault }: Tile): Html =>
    html`<div class="tile ${fault ? "bad" : ""}"><span>${label}</span><b>${value}</b><span>${note}</span></div>`;
  return html`<section id="verdict">
    <h2 class="headline ${completed && faults.length === 0 ? "good" : "bad"}">${headline}</h2>
    <p class="muted reason">${ending !== headline && ending}${tiles.length > 0 && extent}</p>
    <div class="tiles">${tiles.map(tile)}</div>
    ${warnings.map((warning) => html`<p class="warning"><b>Warning:</b> ${warning}</p>`)}
  </section>`;
}

/** The findings in full, stage by stage, in the words of the command line. */
export function details(summary: Summary): Html | false {
  const block = (heading: string, rows: readonly Row[]): Html =>
    html`<section>
      <h2>${heading}</h2>
      <dl>${rows.map(([label, value]) => [label !== "" && html`<dt>${label}</dt>`, html`<dd>${value}</dd>`])}</dl>
    </section>`;
  if (summary.analysis === "steady") return summary.steady ? block("In detail", steadyRows(summary)) : false;
  if (summary.stages.length === 0) return false;
  if (summary.stages.length === 1) return block("In detail", [...singleStageRows(summary), ...runRows(summary)]);
  const stages = stageBlocks(summary).map(({ heading, rows }) => block(heading, rows));
  return html`<div class="grid stages">
    ${stages}${block("Whole run", [...totalRows(summary), ...runRows(summary)])}
  </div>`;
}
