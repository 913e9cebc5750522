import { cellCount } from "../mesh/mesh.js";
import type { Step } from "../process/step.js";
import { greatestDamage, temperatureRange } from "./extremes.js";

export interface HistoryCell {
  readonly name: string;
  /** Empty for a count or a ratio. */
  readonly unit: string;
  readonly value: number;
}

/** One step's row of the history. Every step of a run has the same columns. */
export function historyRow(step: Step): HistoryCell[] {
  const cell = (name: string, unit: string, value: number): HistoryCell => ({ name, unit, value });
  const temperature = temperatureRange(step);
  return [
    cell("step", "", step.step),
    cell("time", "s", step.time),
    cell("stroke", "mm", step.stroke),
    cell("volume", "mm3", step.volume),
    cell("elements", "", cellCount(step.mesh)),
    cell("iterations", "", step.iterations),
    cell("energy", "N mm", step.energy),
    cell("remeshes", "", step.remeshes),
    cell("stage", "", step.stage + 1),
    cell("speed", "mm/s", step.speed),
    cell("temperature.min", "degC", temperature.min),
    cell("temperature.max", "degC", temperature.max),
    cell("damage.max", "", greatestDamage(step).max),
    ...step.loads.flatMap(({ name, fx, fy, load, torque }) => [
      cell(`${name}.fx`, "N", fx),
      cell(`${name}.fy`, "N", fy),
      cell(`${name}.load`, "N", load),
      cell(`${name}.torque`, "N mm", torque),
    ]),
  ];
}

export function columnHeading({ name, unit }: Pick<HistoryCell, "name" | "unit">): string {
  return unit ? `${name} [${unit}]` : name;
}
