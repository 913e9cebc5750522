import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { CaseFiles } from "../../src/case/files.js";
import { loadCase, parseCase } from "../../src/case/load.js";
import { flowStress } from "../../src/material/flow-law.js";
import { scratchFolder } from "../results/fixtures.js";
import { die, problems, sample } from "./sample.js";

const CLEAN = `title: "Größe: 1"
geometry: plane-strain
workpiece:
  rectangle: {x: [0, 10], y: [0, 10]}
  mesh:
    elements: 20
mirror: {y: 0}
material:
  flow: {law: swift, K: 500, e0: 0.01, n: 0.2}
dies:
  Top:
    profile: [[-5, 10], [40, 10]]
    velocity: [0, -2]
    friction: sticking
remesh: false
stop:
  stroke: 2.5
`;

function saved(files: Record<string, string | Uint8Array>): string {
  const folder = scratchFolder();
  mkdirSync(join(folder, "data"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return join(folder, "a.yaml");
}

it.each<[string, string | Uint8Array]>([
  ["UTF-16 with returns", Buffer.from(`\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`, "utf16le").swap16()],
  [
    "Windows-1252 with its quotes and dashes",
    Buffer.from(
      CLEAN.replace(/"(.*)"/, "\x93$1\x94")
        .replace("-2", "\x962")
        .replaceAll(": 1\n", ":\xa01\n"),
      "latin1",
    ),
  ],
  ["tabs", CLEAN.replaceAll("  ", "\t")],
  [
    "capitals",
    CLEAN.replace(/^( *)(?!Top)(\w+):/gm, (key) => key.toUpperCase())
      .replace("plane-strain", "Plane Strain")
      .replace("law: swift, K", "Law: Swift, k")
      .replace("sticking", "STICKING"),
  ],
  ["a flag and a count as words", CLEAN.replace("false", "No").replace("20", '"20"')],
  ["comments and a last separator", `# A note\n---\n${CLEAN}---\n`],
])("reads the same case from %s", (_, content) => {
  const { model, fingerprint } = loadCase(saved({ "a.yaml": content }));
  expect([model.title, model.dies[0].name]).toEqual(["Größe: 1", "Top"]);
  expect(fingerprint).toBe(parseCase(CLEAN).fingerprint);
});

it("reads a decimal comma that can be nothing else", () => {
  expect(parseCase(CLEAN.replace("2.5", "2,5 mm")).model.stop.time).toBe(1.25);
});

const bomb = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`).join(", ")}]`);

it.each([
  ["use a decimal point", CLEAN.replace("2.5", "1,250")],
  ["may be a decimal sign", sample({ stop: "{stroke: 2,5}" })],
  ["may be a decimal sign", sample(die("profile: [[0, 10], [40,5, 10], [50, 20]]"))],
  ["Stroke: unknown key", sample({ stop: "{stroke: 2, Stroke: 3}" })],
  ["a.yaml:17:3: stop.stroke: must be at least 0", CLEAN.replace("stroke: 2.5", "Stroke: -1")],
  ["width of a tab", "a:\n  b:\n\tc: 1\n"],
  ["nested at most 32 deep", `a: ${"[".repeat(1e5)}`],
  ["at most 1000 aliases", `a: &a 1\nb: [${"*a, ".repeat(1001)}]`],
  ["alias count", ["a0: &a0 1", ...bomb].join("\n")],
  [
    "applies only to curves in a file",
    sample({ material: "{flow: {law: table, curves: [{points: [[0, 9]]}], sheet: 1}}" }),
  ],
])("refuses with: %s", (cause, text) => {
  expect(problems(text)).toEqual([expect.stringContaining(cause)]);
});

const withTable = (keys: string) => sample({ material: `{flow: {law: table, ${keys}}}` });

it("reads a flow curve beside the case, says how, and counts its bytes in the fingerprint", () => {
  const text = withTable("file: 'data\\k.csv', units: {stress: N/mm², strain: '%'}");
  const [first, second] = [300, 301].map((stress) =>
    loadCase(saved({ "a.yaml": text, "data/k.csv": `0;200\n50;${stress}` })),
  );
  expect(flowStress(first.model.material.flow, 0.5, 1, 20).stress).toBe(300);
  expect(first.notes[0]).toMatch(/a\.yaml:4:\d+: material\.flow\.file: utf-8, separated by semicolons/);
  expect(second.fingerprint).not.toBe(first.fingerprint);
});

it.each([
  ["k.csv", /a\.yaml:4:\d+: material\.flow\.file: k\.csv:3: expected a stress/],
  ["K.csv2", /no such file; did you mean "k\.csv"/],
  ["data", /a folder/],
])("names the fault of the file %s", (name, message) => {
  const file = saved({ "a.yaml": withTable(`file: ${name}`), "k.csv": "0,200\n0.5,250\n1,3x0" });
  expect(() => loadCase(file)).toThrow(message);
});

it("keeps the bytes that it first read", () => {
  const file = saved({ "a.yaml": "first" });
  const files = new CaseFiles(file);
  files.bytes("a.yaml");
  writeFileSync(file, "second");
  expect(String(files.bytes("a.yaml"))).toBe("first");
});
