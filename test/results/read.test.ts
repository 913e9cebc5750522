import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { loadCase, steps } from "../../src/index.js";
import { GRIDS } from "../../src/results/grids.js";
import { columnOf, readResult } from "../../src/results/read.js";
import { TOP_DIE, tanzo, writeCase } from "../cli/tanzo.js";
import { scratchFolder } from "./fixtures.js";

const NAME = '=top, "a" [b]';

it.each(["vtu", "vtp"])("reads back what the solver gave, from %s frames of several stages", (format) => {
  const folder = scratchFolder();
  writeCase(folder, "case.yaml", {
    dies: undefined,
    stop: undefined,
    steps: undefined,
    output: { frames: 6, track: { middle: [5, 5] } },
    stages: [
      { name: "one", dies: { [NAME]: TOP_DIE }, stop: { stroke: 1 }, steps: 8 },
      { name: "trim", trim: { x: 9 } },
      { name: "two", dies: { other: TOP_DIE }, stop: { stroke: 1 }, steps: 8 },
    ],
  });
  expect(tanzo(folder, "run", "case.yaml", "--out", ".", "--format", format)).toMatchObject({ status: 0 });
  const solved = [...steps(loadCase(join(folder, "case.yaml")))];
  appendFileSync(join(folder, "history.csv"), "99,0.");

  const result = readResult(folder);
  expect(result.summary).toMatchObject({ geometry: "axisymmetric", mirror: { y: 0 } });
  expect(columnOf(result.history, `${NAME}.load`)).toEqual(solved.map(({ loads }) => loads[0].load));
  expect(new Set(result.frames.map(({ stage }) => stage))).toEqual(new Set([0, 1, 2]));
  const plain = (grid) => JSON.parse(JSON.stringify(grid));
  result.frames.forEach(({ row, ...instant }, frame) => {
    expect(solved[row]).toMatchObject(instant);
    for (const series of ["workpiece", "dies", "flow-lines", "tracks"])
      expect(plain(result.grid(series, frame))).toMatchObject(plain(GRIDS[series](solved[row])));
  });
  expect(result.grid("die-bodies", 0)).toBeUndefined();

  writeFileSync(join(folder, `frames/workpiece-0000.${format}`), "<VTKFile");
  expect(() => result.grid("workpiece", 0)).toThrow(/cannot read .*workpiece-0000/);
});
