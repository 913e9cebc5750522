import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { attributesOf } from "../results/fixtures.js";
import { TOP_DIE, tanzo, writeCase } from "./tanzo.js";

const TITLE = `<b>"Up" & down</b>`;
let folder: string;

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "tanzo-plot-"));
  writeCase(folder, "case.yaml", { title: TITLE, dies: { "<top>": TOP_DIE }, output: { flowLines: false } });
  expect(tanzo(folder, "run", "case.yaml", "--out", "result")).toMatchObject({ status: 0 });
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

function drawn(...args: string[]): { svg: string; texts: string[] } {
  expect(tanzo(folder, ...args, "pictures/out.svg")).toMatchObject({ status: 0 });
  const svg = readFileSync(join(folder, "pictures/out.svg"), "utf8");
  expect(svg).not.toMatch(/NaN|Infinity|undefined|<b>|<top>/);
  const texts = [...svg.matchAll(/>([^<]*)<\/text>/g)].map(([, text]) =>
    text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  );
  return { svg, texts };
}

it("draws the last frame, whole", () => {
  const { svg, texts } = drawn("plot", "result", "--out");
  expect(texts).toEqual(expect.arrayContaining([TITLE, "2 mm of stroke, 2 s", "Strain"]));
  expect(attributesOf(svg, "use")).toHaveLength(3);
});

it("draws a component at the frame nearest to a stroke", () => {
  const { svg, texts } = drawn("plot", "result", "--field", "velocity.y", "--stroke", "0.95", "--no-mirror", "--out");
  expect(texts).toEqual(expect.arrayContaining(["1 mm of stroke, 1 s", "Velocity y (mm/s)", "−1 to 0"]));
  expect(svg).not.toContain("<use");
});

it("draws a load in kN", () => {
  const { texts } = drawn("plot", "result", "--curve", "<top>.load", "--against", "time", "--out");
  expect(texts).toEqual(expect.arrayContaining([TITLE, "<top>.load (kN)", "time (s)", "39"]));
});

it("writes a PNG with its text in it", () => {
  const pictures = ["One", "Two"].map((title) => {
    writeCase(folder, "titled.yaml", { title });
    expect(tanzo(folder, "check", "titled.yaml", "--draw", "out.PNG")).toMatchObject({ status: 0 });
    return readFileSync(join(folder, "out.PNG"));
  });
  expect([pictures[0].toString("latin1", 1, 4), pictures[0].readUInt32BE(16)]).toEqual(["PNG", 1440]);
  expect(pictures[0].equals(pictures[1])).toBe(false);
});

it("draws a set-up with its die's travel and its boundaries", () => {
  const boundaries = { side: { where: { x: 10 }, pressure: 5 } };
  writeCase(folder, "set-up.yaml", { title: TITLE, dies: { "<top>": TOP_DIE }, boundaries });
  const { svg, texts } = drawn("check", "set-up.yaml", "--draw");
  expect(texts).toEqual(expect.arrayContaining([TITLE, "<top>: moves 2 mm at 1 mm/s", "side: a pressure of 5 MPa"]));
  const paths = attributesOf(svg, "path");
  const heightOf = (width) => +/^M[\d.]+ ([\d.]+)/.exec(paths.find((path) => path["stroke-width"] === width).d)[1];
  const [face, final, mirror] = [heightOf("1.5"), heightOf("1.2"), +/ ([\d.]+)H\d+" stroke="#5f6b7a"/.exec(svg)[1]];
  expect((mirror - final) / (mirror - face)).toBeCloseTo(0.8, 1);
});

it.each([
  ["result --field strian", /no field "strian"; choose from strain, .*stress\.xy/],
  ["result --frame 11", /no frame 11; choose from 0 to 10/],
  ["result --stroke 3", /choose from 0 to 2 mm/],
  ["result --frame 1.5", /--frame takes one whole number/],
  ["result --frame 1 --stroke 1", /mutually exclusive/],
  ["result --curve load", /no column "load"; choose from step, .*<top>\.load/],
  ["result --curve time --curve energy", /different units/],
  ["result --against time", /--against needs --curve/],
  ["result --flow-lines", /has no flow lines/],
  ["nowhere", /nowhere is not a result folder/],
  ["result --out refused.jpg", /end its name with \.svg or \.png/],
  ["result --out case.yaml/refused.svg", /cannot write case\.yaml/],
])("refuses plot %s", (args, message) => {
  const out = args.includes("--out") ? [] : ["--out", "refused.svg"];
  expect(tanzo(folder, "plot", ...args.split(" "), ...out)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(join(folder, "refused.svg"))).toBe(false);
});
