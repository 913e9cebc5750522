import { NEWTONS_PER_TONNE, conditionRows, listed } from "./findings.js";
import type { RollFigures, SlabComparison, SteadySummary } from "./rolling.js";
import type { PeakLoad, Summary } from "./summary.js";
import { type Row, rounded } from "./wording.js";

/** A product that bends less than this, in thicknesses over its radius, is straight to the eye. */
const LEAST_BEND = 1e-4;

export function describePower(watts: number): string {
  return Math.abs(watts) < 1000 ? `${rounded(watts)} W` : `${rounded(watts / 1000)} kW`;
}

/** The findings of a steady analysis; none if it found no flow. */
export function steadyRows(summary: Summary): Row[] {
  const { steady, peakLoads, volumeChange } = summary;
  if (!steady) return [];
  const { entry, exit, power, rolls } = steady;
  const ofRolls = (label: string, describe: (roll: RollFigures) => string): Row[] =>
    listed(
      label,
      rolls.map((roll) => `${roll.name}: ${describe(roll)}`),
    );
  const turning = peakLoads.filter(({ name, torque }) => torque !== 0 && rolls.some((roll) => roll.name === name));
  return [
    ...listed("Force", peakLoads.map(describeForce)),
    ...listed(
      "Torque",
      turning.map(({ name, torque }) => `${name}: ${rounded(Math.abs(torque) / 1000)} N·m${braking(steady, name)}`),
    ),
    ...listed("Power", [
      ...turning.map((load) => describeDrive(load, steady)),
      `${describePower(power)} of plastic work and friction`,
    ]),
    ...ofRolls("Neutral point", describeNeutral),
    ...ofRolls("Forward slip", ({ forwardSlip }) => `${rounded(100 * forwardSlip, 3)} %`),
    ...ofRolls("Contact", (roll) => `${rounded(roll.contactLength)} mm long, on ${describeRadius(roll, steady)}`),
    ["Entry", `${rounded(entry.thickness)} mm at ${rounded(entry.speed)} mm/s`],
    ["Exit", describeExit(exit, summary.temperature !== undefined)],
    ...conditionRows(summary),
    ["Volume change", `${rounded(100 * volumeChange, 2)} % of the flow`],
  ];
}

/** The slab result in one line, and how far the finite element force is from it. */
export function slabRows(slab: SlabComparison | undefined): Row[] {
  if (!slab?.result) return [];
  const { result, finiteElement } = slab;
  const figures = `${rounded(result.force / 1000)} kN and ${rounded(result.torque / 1000)} N·m on a roll, for each mm of width`;
  const gap = finiteElement ? `; the force here differs by ${percentOff(finiteElement.force, result.force)}` : "";
  return [["Slab theory", `Orowan: ${figures}${gap}`]];
}

export function percentOff(value: number, reference: number): string {
  return `${signed(100 * (value / reference - 1), 1)} %`;
}

export function signed(value: number, decimals: number): string {
  const short = Number(value.toFixed(decimals));
  return `${short > 0 ? "+" : ""}${short.toFixed(decimals)}`;
}

function describeForce({ name, load }: PeakLoad): string {
  return `${name}: ${rounded(load / 1000)} kN (${rounded(load / NEWTONS_PER_TONNE)} tf)`;
}

/** A roll's figures are for each mm of width, and its load for all of it. */
function describeDrive({ name, torque }: PeakLoad, { rolls }: SteadySummary): string {
  const roll = rolls.find((one) => one.name === name)!;
  return `${name}: ${describePower(roll.power * Math.abs(torque / roll.torque))}`;
}

function braking({ rolls }: SteadySummary, name: string): string {
  return rolls.some((roll) => roll.name === name && roll.torque < 0) ? ", braking the strip" : "";
}

function describeRadius({ radius }: RollFigures, { flattened }: SteadySummary): string {
  return `a ${flattened ? "flattened " : ""}radius of ${rounded(radius)} mm`;
}

function describeNeutral({ neutralPoint, forwardSlip }: RollFigures): string {
  if (!neutralPoint) return `none, the strip is ${forwardSlip > 0 ? "faster" : "slower"} than the roll throughout`;
  return `${rounded(-neutralPoint.x)} mm (${rounded(neutralPoint.angle, 3)}°) before the exit`;
}

function describeExit(
  { thickness, speed, strain, temperature, curvature }: SteadySummary["exit"],
  heated: boolean,
): string {
  const turn = curvature > 0 ? "counter-clockwise" : "clockwise";
  return [
    `${rounded(thickness)} mm at ${rounded(speed)} mm/s`,
    `mean strain ${rounded(strain, 3)}`,
    heated && `${rounded(temperature)} °C`,
    Math.abs(curvature * thickness) > LEAST_BEND &&
      `curling ${turn} on a radius of ${rounded(1 / Math.abs(curvature), 3)} mm`,
  ]
    .filter(Boolean)
    .join(", ");
}
