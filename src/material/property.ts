import type { Property } from "./material.js";
import { clamp, intervalOf } from "./piecewise.js";

/** A constant, or rows of [temperature, value] in ascending temperature. */
export type PropertyData = number | readonly (readonly [temperature: number, value: number])[];

/** Linear between the rows, and held beyond them. */
export function propertyOf(data: PropertyData): Property {
  if (typeof data === "number") return () => data;
  if (data.length === 1) return propertyOf(data[0][1]);
  const temperatures = Float64Array.from(data, (row) => row[0]);
  const values = Float64Array.from(data, (row) => row[1]);
  return (temperature) => {
    const i = intervalOf(temperatures, temperature);
    const share = clamp((temperature - temperatures[i]) / (temperatures[i + 1] - temperatures[i]), 0, 1);
    return values[i] + share * (values[i + 1] - values[i]);
  };
}
