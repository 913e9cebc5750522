import { CaseError } from "../../src/case/error.js";
import { parseCase } from "../../src/case/load.js";

const LINES = {
  geometry: "axisymmetric",
  mirror: "{y: 0}",
  workpiece: "{rectangle: {x: [0, 10], y: [0, 10]}, mesh: {divisions: [5, 5]}}",
  material: "{flow: {law: constant, stress: 100}}",
  dies: "{top: {profile: [[0, 10], [40, 10]], velocity: [0, -2]}}",
  stop: "{stroke: 5}",
};

export type Changes = Readonly<Record<string, string | undefined>>;

/** A small upsetting case with one key a line, some of them replaced, added at the end or (if undefined) left out. */
export function sample(changes: Changes = {}): string {
  return Object.entries<string | undefined>({ ...LINES, ...changes })
    .flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${value}\n`))
    .join("");
}

export function die(keys: string): Changes {
  return { dies: `{top: {velocity: [0, -2], ${keys}}}` };
}

export function workpiece(keys: string): Changes {
  return { workpiece: `{rectangle: {x: [0, 10], y: [0, 10]}, ${keys}}` };
}

/** The lines of the error that a case is refused with; none if it is sound. */
export function problems(source: string | object): string[] {
  try {
    parseCase(source, { file: "a.yaml" });
    return [];
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    return error.message.split("\n");
  }
}

/** The keys that give the sample heat. */
export const HEATED: Changes = {
  material: "{flow: {law: constant, stress: 100}, density: 7850, specificHeat: 600, conductivity: 30, emissivity: 0}",
  heat: "{convection: 10}",
};
