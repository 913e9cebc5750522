import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadCase, run } from "../../src/index.js";
import { gridMesh } from "../../src/mesh/grid.js";
import { coarsened } from "../../src/report/run/coarsen.js";
import { thinned } from "../../src/report/run/curves.js";
import { chooseFrames, footageOf } from "../../src/report/run/footage.js";
import { details, verdict } from "../../src/report/run/verdict.js";
import { packPictures, unpackPictures } from "../../src/report/viewer/film.js";
import { trapezia } from "../../src/report/viewer/shapes.js";
import { writeCase } from "../cli/tanzo.js";
import { scratchFolder } from "../results/fixtures.js";

async function upset(folder, options = {}) {
  writeCase(folder, "case.yaml");
  return run(loadCase(join(folder, "case.yaml")), { out: join(folder, "out"), ...options });
}

const reportIn = (folder) => readFileSync(join(folder, "out/report.html"), "utf8");

function squareGrid(side) {
  const { points, cells } = gridMesh({ min: [0, 0], max: [10, 10] }, side, side);
  const values = Float64Array.from({ length: side * side }, (_, cell) => points[2 * cells[4 * cell]]);
  const offsets = Int32Array.from(values, (_, i) => 4 * i + 4);
  const cellData = { strain: { components: 1, values } };
  return { kind: "quadrilaterals", points, connectivity: cells, offsets, pointData: {}, cellData };
}

function areaOfQuadrilaterals(points, cells) {
  return cells.reduce((sum, from, k) => {
    const to = cells[k % 4 === 3 ? k - 3 : k + 1];
    return sum + (points[2 * from] * points[2 * to + 1] - points[2 * to] * points[2 * from + 1]) / 2;
  }, 0);
}

describe("the report's file", () => {
  it("says that a run was interrupted, and is gone while the next run is under way", async () => {
    const folder = scratchFolder();
    const control = new AbortController();
    await upset(folder, { signal: control.signal, onStep: ({ step }) => step === 3 && control.abort() });
    expect(reportIn(folder)).toContain("The run was stopped before its end.");
    for (const resume of [true, false]) {
      const seen = new Set();
      await upset(folder, { resume, onStep: () => seen.add(existsSync(join(folder, "out/report.html"))) });
      expect([...seen]).toEqual([false]);
      expect(reportIn(folder)).toContain("<b>39.27 kN</b>");
    }
  });

  it("says why a run failed, even before its first frame", async () => {
    const folder = scratchFolder();
    const onStep = () => mkdirSync(join(folder, "out/frames/dies-0000.vtu"), { recursive: true });
    expect((await upset(folder, { format: "vtu", onStep })).status).toBe("failed");
    expect(reportIn(folder)).toMatch(/The run failed before its end[^]*Cannot write results/);
  });

  it("never replaces somebody else's, and only warns", async () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, "out"));
    writeFileSync(join(folder, "out/report.html"), "mine");
    const { status, warnings } = await upset(folder);
    expect(status).toBe("completed");
    expect(warnings).toEqual([expect.stringMatching(/report.html was not written: .* is kept/)]);
    expect(reportIn(folder)).toBe("mine");
  });
});

describe("the verdict", () => {
  const damage = { max: 0.2, at: [0, 0], critical: 0.5 };
  const stage = { name: "upset", time: 1, stroke: 1, energy: 1, peakLoads: [], damage };
  const sound = { ...stage, status: "completed", reason: "done", volumeChange: 0, stages: [stage] };
  const summary = (changes) => ({ ...sound, warnings: [], laps: [], wear: [], ...changes });
  const pocket = { dies: ["top"], centre: [1, 1], volume: 1, gap: 1 };

  it.each([
    [{ fill: { fraction: 1, pockets: [] } }, /good">The die fills, with no lap/],
    [{ fill: { fraction: 0.999999, pockets: [pocket] } }, /bad">The die does not fill[^]*99.99 %/],
    [{ laps: [{ stroke: 3 }] }, /bad">The surface folds[^]*from 3 mm/],
    [{ damage: { ...damage, max: 0.6 } }, /bad">Expect a crack\./],
    [{ stages: [{ ...stage, damage: { ...damage, max: 0.6 } }, stage] }, /trimmed off[^]*<b>0.6</],
    [{ status: "failed", reason: "no <b>", stages: [] }, /bad">The run failed[^]*No &#60;b&#62;\./],
    [{ temperature: { min: 800, max: 900, peak: 1010 }, warnings: ["too hot"] }, /1010 °C[^]*too hot/],
  ])("puts %j into words", (changes, words) => {
    expect(verdict(summary(changes)).markup).toMatch(words);
  });

  it("goes stage by stage", () => {
    const { markup } = details(summary({ stages: [stage, { ...stage, name: "finish" }] }));
    expect(markup).toMatch(/Stage 1: upset[^]*Stage 2: finish[^]*Whole run/);
  });
});

describe("a long or large run stays small", () => {
  it("with fewer frames, among them the first and each stage's last", () => {
    const frames = Array.from({ length: 1000 }, (_, i) => ({ stage: i < 7 ? 0 : 1 }));
    const chosen = chooseFrames(frames, 20);
    expect(chosen).toHaveLength(20);
    expect(chosen).toEqual(expect.arrayContaining([0, 6, 999]));
  });

  it("with fewer points on a curve, and its peak among them", () => {
    const points = thinned(Array.from({ length: 50_000 }, (_, i) => [i, i === 12_345 ? 9 : Math.sin(i)]));
    expect(points.length).toBeLessThan(1000);
    expect(points).toContainEqual([12_345, 9]);
  });

  it("with a coarser mesh that has the same area and keeps its values in place", () => {
    const { points, connectivity, offsets, cellData } = coarsened(squareGrid(100), 900);
    expect(offsets.length).toBeLessThan(1500);
    expect(areaOfQuadrilaterals(points, connectivity)).toBeCloseTo(100, 9);
    cellData.strain.values.forEach((x, cell) => {
      expect(Math.abs(x - points[2 * connectivity[4 * cell]])).toBeLessThan(10 / 30);
    });
  });

  it("within one budget, and with the true range in the legend", () => {
    const grid = squareGrid(200);
    const { pictures, ranges, coarse } = footageOf({
      summary: { laps: [] },
      history: [{ name: "elements", values: [40_000] }],
      frames: new Array(500).fill({ stage: 0 }),
      grid: (series) => (series === "workpiece" ? grid : undefined),
    });
    expect(coarse).toBe(true);
    expect(pictures.reduce((sum, { cells }) => sum + cells.length / 4, 0)).toBeLessThan(160_000);
    expect(ranges[0][0][1]).toBeCloseTo(9.95, 9);
  });
});

it("unpacks the pictures that it packed", () => {
  // Arrays of one length are packed as changes from the frame before.
  const array = fc.oneof(fc.int32Array(), fc.int32Array({ minLength: 6, maxLength: 6 }));
  const list = fc.array(array, { maxLength: 3 });
  const cells = fc.oneof(array, fc.constant(Int32Array.of(0, 1, 2, 3)));
  const picture = fc.record({ points: array, cells, fields: list, dies: list, flowLines: list });
  fc.assert(
    fc.property(fc.array(picture), (pictures) => {
      expect(unpackPictures(packPictures(pictures))).toEqual(pictures);
    }),
  );
});

it("fills a closed die round its cavity, and leaves an open one a line", () => {
  const notched = Int32Array.of(0, 0, 2, 0, 5, 4, 8, 0, 10, 0, 10, 10, 0, 10, 0, 0);
  const corners = trapezia(notched);
  const cells = Array.from({ length: corners.length / 2 }, (_, i) => i);
  expect(areaOfQuadrilaterals(corners, cells)).toBeCloseTo(100 - 12, 9);
  expect(trapezia(notched.subarray(0, 10))).toEqual([]);
});
