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
