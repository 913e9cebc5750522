import type { Grid } from "../formats/grid.js";
import { FIELDS } from "./colours.js";

/** One number at each point or in each cell. */
export interface Scalars {
  readonly at: "points" | "cells";
  readonly values: Float64Array;
}

/** By the number of components. The last two of a stress are zero in the plane. */
const COMPONENTS: Readonly<Partial<Record<number, readonly string[]>>> = { 2: ["x", "y"], 6: ["xx", "yy", "zz", "xy"] };

/** What `scalarsOf` can give: each field of one component, each vector's size, and components such as `stress.xx`. */
export function fieldNames({ pointData, cellData }: Grid): string[] {
  const data = { ...pointData, ...cellData };
  const known = Object.keys(FIELDS).filter((name) => name in data);
  return [...new Set([...known, ...Object.keys(data)])].flatMap((name) => {
    const { components } = data[name];
    return [...(components <= 2 ? [name] : []), ...(COMPONENTS[components] ?? []).map((part) => `${name}.${part}`)];
  });
}

export function scalarsOf(grid: Grid, name: string): Scalars | undefined {
  if (!fieldNames(grid).includes(name)) return undefined;
  const [field, part] = name.split(".");
  const at = field in grid.pointData ? "points" : "cells";
  const { components, values } = (at === "points" ? grid.pointData : grid.cellData)[field];
  if (components === 1) return { at, values: new Float64Array(values) };
  const offset = part ? COMPONENTS[components]!.indexOf(part) : 0;
  const valueAt = (i: number): number =>
    components === 2 && !part ? Math.hypot(values[2 * i], values[2 * i + 1]) : values[components * i + offset];
  return { at, values: Float64Array.from({ length: values.length / components }, (_, i) => valueAt(i)) };
}
