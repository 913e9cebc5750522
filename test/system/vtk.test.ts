import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { type Step, loadCase, steps } from "../../src/index.js";
import { ROOT, TOP_DIE, execute, tanzo, writeCase } from "../cli/tanzo.js";
import { scratchFolder } from "../results/fixtures.js";

type Fields = Record<string, number[][]>;

interface Frame {
  time: number;
  points: number[][];
  types: number[];
  cells: number[][];
  pointData: Fields;
  cellData: Fields;
}

const VTK_QUAD = 9;
const VTK_POLY_LINE = 4;

/** VTK reports a broken file on standard error and carries on, so silence there is part of the check. */
function readWithVtk(series: string): Frame[] {
  const { status, stdout, stderr } = execute(ROOT, "/usr/bin/python3", "test/system/read_series.py", series);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout) as Frame[];
}

function tuples(values: Float64Array | Int32Array, components: number): number[][] {
  return Array.from({ length: values.length / components }, (_, i) => [
    ...values.subarray(i * components, (i + 1) * components),
    ...(components === 2 ? [0] : []),
  ]);
}

function frameOf({ time, mesh, pointData, cellData }: Step): Frame {
  const fields = (data: Step["pointData"]): Fields =>
    Object.fromEntries(
      Object.entries(data).map(([name, { values, components }]) => [name, tuples(values, components)]),
    );
  return {
    time,
    points: tuples(mesh.points, 2),
    types: [VTK_QUAD],
    cells: tuples(mesh.cells, 4),
    pointData: fields(pointData),
    cellData: fields(cellData),
  };
}

describe.each(["vtu", "vtp"])("VTK's reader, on %s frames,", (format) => {
  function solve(changes: object): string {
    const folder = scratchFolder();
    writeCase(folder, "case.yaml", changes);
    expect(tanzo(folder, "run", "case.yaml", "--out", ".", "--format", format)).toMatchObject({ status: 0 });
    return folder;
  }

  it("finds exactly what the solver computed at every step, and the dies where they then were", () => {
    const folder = solve({
      // Enough cells for the stress to fill more than one compressed block.
      workpiece: { rectangle: { x: [0, 10], y: [0, 10] }, mesh: { divisions: [40, 36] } },
      dies: {
        top: {
          ...TOP_DIE,
          profile: [
            [0, 10],
            [20, 10],
            [40, 10],
          ],
          friction: { shear: 0.2 },
        },
        ring: { circle: { center: [30, 3], radius: 2 } },
      },
      stop: { stroke: 0.5 },
      steps: 4,
    });
    const computed = [...steps(loadCase(join(folder, "case.yaml")))];
    expect(readWithVtk(join(folder, "workpiece.pvd"))).toEqual(computed.map(frameOf));

    const dies = readWithVtk(join(folder, "dies.pvd"));
    expect(dies.map(({ time }) => time)).toEqual(computed.map(({ time }) => time));
    for (const { time, points, cells, types, cellData } of dies) {
      expect(types).toContain(VTK_POLY_LINE);
      expect(cellData).toEqual({ die: [[0], [1]] });
      for (const point of cells[0]) expect(points[point][1]).toBeCloseTo(10 - time, 9);
      for (const point of cells[1]) expect(Math.hypot(points[point][0] - 30, points[point][1] - 3)).toBeCloseTo(2, 9);
    }
  });

  it("opens the empty die frames of a case without dies", () => {
    const folder = solve({ dies: undefined, boundaries: { end: { where: { y: 10 }, velocity: [null, 1] } } });
    const frames = readWithVtk(join(folder, "workpiece.pvd"));
    expect(frames.length).toBeGreaterThan(1);
    expect(readWithVtk(join(folder, "dies.pvd"))).toMatchObject(frames.map(({ time }) => ({ time, points: [] })));
  });
});
