import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { loadCase, steps } from "../../src/index.js";
import { rangeOf } from "../../src/report/scale.js";
import { ROOT, TOP_DIE, execute, outputOf, tanzo, writeCase } from "../cli/tanzo.js";
import { scratchFolder } from "../results/fixtures.js";

let pvpython: string;

beforeAll(() => {
  pvpython = outputOf(ROOT, "bash", "scripts/unpack-paraview.sh").trim();
});

const along = (values: Float64Array, axis: number, stride = 2) => rangeOf(values.filter((_, i) => i % stride === axis));

it.each(["vtu", "vtp"])("ParaView plays %s series across remeshes", (format) => {
  const folder = scratchFolder();
  writeCase(folder, "case.yaml", {
    workpiece: { rectangle: { x: [0, 10], y: [0, 10] }, mesh: { elements: 60 } },
    dies: { top: { ...TOP_DIE, friction: { shear: 0.4 } } },
    stop: { stroke: 4 },
    remesh: { every: 3 },
    output: { frames: 1000 },
  });
  expect(tanzo(folder, "run", "case.yaml", "--out", ".", "--format", format)).toMatchObject({ status: 0 });
  const solved = [...steps(loadCase(join(folder, "case.yaml")))];
  expect(new Set(solved.map(({ mesh }) => mesh.cells.length)).size).toBeGreaterThan(1);

  const script = join(ROOT, "test/system/open_in_paraview.py");
  const { status, stdout, stderr } = execute(folder, pvpython, script, "workpiece.pvd", "dies.pvd", "flow-lines.pvd");
  // ParaView reports a broken file on standard error and carries on.
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const [workpiece, dies, flowLines] = JSON.parse(stdout);
  expect(workpiece).toEqual(
    solved.map(({ time, mesh, pointData, cellData }) => ({
      time,
      cells: mesh.cells.length / 4,
      bounds: [...along(mesh.points, 0), ...along(mesh.points, 1)],
      ranges: Object.fromEntries(
        Object.entries({ ...pointData, ...cellData }).map(([name, { values, components }]) => [
          name,
          along(values, 0, components).map((value) => expect.closeTo(value, 9)),
        ]),
      ),
    })),
  );
  expect(dies).toMatchObject(
    solved.map(({ time, stroke }) => ({
      time,
      cells: 1,
      bounds: [0, 40, 10 - stroke, 10 - stroke].map((value) => expect.closeTo(value, 9)),
    })),
  );
  expect(flowLines).toMatchObject(solved.map((step) => ({ time: step.time, cells: step.flowLines.length })));
});
