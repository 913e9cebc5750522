import type { Grid, GridArray } from "../formats/grid.js";
import { cellCount, nodeCount } from "../mesh/mesh.js";
import type { Line, Step } from "../process/step.js";
import type { Series } from "./folder.js";

/** What a frame of each series shows of a step. */
export const GRIDS: Readonly<Record<Series, (step: Step) => Grid>> = {
  workpiece: meshGrid,
  dies: ({ dieSurfaces }) => linesGrid("polylines", dieSurfaces, "die"),
  "die-bodies": ({ dieBodies }) => bodiesGrid(dieBodies),
  "flow-lines": ({ flowLines }) => linesGrid("polylines", flowLines, "line"),
  tracks: tracksGrid,
};

export function meshGrid({ mesh, pointData, cellData }: Pick<Step, "mesh" | "pointData" | "cellData">): Grid {
  const offsets = multiples(4, 1, cellCount(mesh));
  return { kind: "quadrilaterals", points: mesh.points, connectivity: mesh.cells, offsets, pointData, cellData };
}

/** `count` multiples of a step, from the multiple `first` on. */
function multiples(step: number, first: number, count: number): Int32Array {
  const values = new Int32Array(count);
  for (let i = 0; i < count; i++) values[i] = step * (first + i);
  return values;
}

/** The meshes side by side, each with its number in the cell field `body`. Without any, the fields are there but empty. */
export function bodiesGrid(bodies: Step["dieBodies"]): Grid {
  let nodes = 0;
  const cells = bodies.flatMap(({ mesh }) => {
    const first = nodes;
    nodes += nodeCount(mesh);
    return Array.from(mesh.cells, (node) => first + node);
  });
  const numbers = Int32Array.from(bodies.flatMap(({ mesh }, body) => new Array<number>(cellCount(mesh)).fill(body)));
  const temperature = Float64Array.from(bodies.flatMap(({ pointData }) => [...pointData.temperature.values]));
  return {
    kind: "quadrilaterals",
    points: Float64Array.from(bodies.flatMap(({ mesh }) => [...mesh.points])),
    connectivity: Int32Array.from(cells),
    offsets: multiples(4, 1, numbers.length),
    pointData: { temperature: { components: 1, values: temperature } },
    cellData: { body: { components: 1, values: numbers } },
  };
}

function tracksGrid({ tracked }: Step): Grid {
  const dots = tracked.map(({ at, values }): Line => {
    const fields = Object.entries(values).map(([name, value]): [string, Line["pointData"][string]] => [
      name,
      { components: 1, values: Float64Array.of(value) },
    ]);
    return { points: Float64Array.from(at), pointData: Object.fromEntries(fields) };
  });
  return linesGrid("vertices", dots, "point");
}

/** One cell for each line, with its number in the cell field `label`. The lines all have the same fields. */
function linesGrid(kind: Grid["kind"], lines: readonly Line[], label: string): Grid {
  let count = 0;
  const offsets = Int32Array.from(lines, ({ points }) => (count += points.length / 2));
  const joined = (components: number, valuesOf: (line: Line) => Float64Array): Float64Array => {
    const values = new Float64Array(components * count);
    lines.forEach((line, i) => values.set(valuesOf(line), i === 0 ? 0 : components * offsets[i - 1]));
    return values;
  };
  const pointData: Record<string, GridArray> = {};
  for (const [name, { components }] of Object.entries(lines.at(0)?.pointData ?? {})) {
    pointData[name] = { components, values: joined(components, (line) => line.pointData[name].values) };
  }
  return {
    kind,
    points: joined(2, (line) => line.points),
    connectivity: multiples(1, 0, count),
    offsets,
    pointData,
    cellData: { [label]: { components: 1, values: multiples(1, 0, offsets.length) } },
  };
}
