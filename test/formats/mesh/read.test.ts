import { deflateSync } from "node:zlib";
import { expect, it } from "vitest";
import { readInp } from "../../../src/formats/mesh/inp.js";
import { meshKind } from "../../../src/formats/mesh/kind.js";
import { encodeVtu } from "../../../src/formats/vtu.js";
import { cellSizes, pointOf } from "../../../src/mesh/mesh.js";
import { fuzz } from "../../fuzz/harness.js";
import { asciiVtu, binary41, DECK, gmsh22, importGmsh, importInp, importVtu, MIXED, VTU } from "./files.js";

const bytes = (text) => Buffer.from(text);
const areaOf = ({ mesh }) => cellSizes(mesh).reduce((sum, area) => sum + area);
const placesOf = ({ mesh, groups }, name) =>
  [...groups.get(name).nodes]
    .map((node) => pointOf(mesh, node).map((value) => Math.round(value * 1e6) / 1e6 + 0))
    .sort((a, b) => a[0] - b[0] || a[1] - b[1])
    .join(" ");

it.each([
  ["plain", bytes(MIXED)],
  ["UTF-16 with CRLF", Buffer.from(`\uFEFF${MIXED.replaceAll("\n", "\r\n")}`, "utf16le")],
])("makes conforming quadrilaterals of a mixed Gmsh mesh: %s", (_, content) => {
  expect(meshKind(content, "mesh.txt")).toBe("gmsh");
  const read = importGmsh(content);
  expect(read.counts).toEqual({ triangles: 2, quadrilaterals: 1, quadratic: 0, clockwise: 1, merged: 0, unused: 1 });
  expect([read.mesh.cells.length / 4, read.mesh.points.length / 2]).toEqual([10, 17]);
  expect(areaOf(read)).toBeCloseTo(100, 10);
  expect(placesOf(read, "top face")).toBe("0,10 2.5,10 5,10 7.5,10 10,10");
});

it.each([true, false])("reads binary Gmsh 4.1 (little-endian: %s)", (littleEndian) => {
  expect([...importGmsh(binary41(littleEndian)).mesh.points]).toEqual([0, 0, 10, 0, 10, 10, 0, 10]);
});

it("keeps the curved side of a clockwise cell of second order", () => {
  const nodes = "1 0 0 0, 2 0 2 0, 3 2 2 0, 4 2 0 0, 5 0 1 0, 6 1 2.5 0, 7 2 1 0, 8 1 0 0";
  const read = importGmsh(bytes(gmsh22(nodes, "1 16 0 1 2 3 4 5 6 7 8")));
  expect(areaOf(read)).toBeCloseTo(4.5, 12);
  expect(pointOf(read.mesh, 8)).toEqual([1, 1.25]);
});

it("merges duplicate nodes, and takes a collapsed quadrilateral as a triangle", () => {
  const nodes = "1 0 0 0, 2 1 0 0, 3 1 1 0, 4 0 1 0, 5 1.0000001 0 0, 6 2 0 0, 7 1 1 0";
  const { counts } = importGmsh(bytes(gmsh22(nodes, "1 3 0 1 2 3 4, 2 3 0 5 6 7 7")));
  expect(counts).toMatchObject({ merged: 2, triangles: 1, quadrilaterals: 1 });
});

const SQUARE = "1 0 0 0, 2 2 0 0, 3 2 2 0, 4 0 2 0";
const beside = (nodes, element) => gmsh22(`${SQUARE}, ${nodes}`, `17 3 0 1 2 3 4, 42 ${element}`);

it.each([
  [/element 42 is a 3D solid/, beside("5 0 0 1", "4 0 1 2 3 5")],
  [/element 42 leaves the plane z = 0/, beside("5 3 1 1", "2 0 2 5 3")],
  [/element 42 is folded/, beside("5 4 3 0, 6 4 0 0", "3 0 2 5 6 3")],
  [/elements 17 and 42 overlap/, beside("5 1 1 0", "2 0 2 5 3")],
  [/elements (17 and 42|42 and 17) overlap/, beside("5 1 1 0, 6 3 1 0, 7 3 3 0", "2 0 5 6 7")],
  [/17 and 42 are in pieces of which one overlaps/, beside("5 1 1 0, 6 1.5 1 0, 7 1 1.5 0", "2 0 5 6 7")],
  [/17 and 42 are in separate pieces/, beside("5 5 0 0, 6 6 0 0, 7 5 1 0", "2 0 5 6 7")],
  [/pinched: elements 17 and 42 meet at \[2, 2\]/, beside("5 3 2 0, 6 3 3 0", "2 0 3 5 6")],
  [/touch without sharing their nodes/, beside("5 2 0.5 0, 6 3 1 0, 7 2 1.5 0", "2 0 5 6 7")],
  [/element 42 uses node 6, which is not defined/, beside("5 3 1 0", "2 0 2 6 3")],
  [/expected the end of the line/, beside("5 3 1 0", "2 0 2 5 3 1")],
  [/node 4 is defined twice/, beside("4 3 1 0", "2 0 2 4 3")],
  [/9000000000 nodes are more than the limit/, MIXED.replace("$Nodes\n7", "$Nodes\n9000000000")],
  [/cut short/, MIXED.slice(0, -20)],
  [/format 4; save it as/, MIXED.replace("2.2", "4")],
])("refuses a Gmsh mesh: %s", (message, text) => {
  expect(() => importGmsh(bytes(text))).toThrow(message);
});

it("places an instance, and finds its sets and surfaces", () => {
  const read = importInp(bytes(DECK));
  expect(placesOf(read, "side")).toBe("10,0 10,10 10,20");
  expect(placesOf(read, "bend")).toBe("0,20 10,0 10,10 10,20");
  expect(placesOf(read, "end")).toBe("0,20 10,20");
  expect(read.groups.get("skin").edges.size).toBe(6);
});

it("reads an included file in its place", () => {
  const files = { "n.inp": "1, 0, 0\n2, 3, 0", "e.inp": "*element, type=CPE3\n1, 1, 2, 3" };
  const deck = "*node, input=n.inp\n3, 0, 4\n*include, input=e.inp";
  const { points, cells } = readInp(bytes(deck), (name) => bytes(files[name]));
  expect([points, cells]).toEqual([[0, 0, 0, 3, 0, 0, 0, 4, 0], [{ label: 1, nodes: [0, 1, 2] }]]);
});

it.each([
  [/element S-1.5 is a 3D solid/, DECK.replace("cax4r", "C3D4")],
  [/type "U1" are not known/, DECK.replace("cax4r", "U1")],
  [/element S-1.5 does not have the 3 nodes/, DECK.replace("cax4r", "CAX3")],
  [/\*NFILL is not read/, `${DECK}*Nfill\na, b, 3`],
  [/"lower" is no number and no node set/, DECK.replace("LOW,", "lower")],
  [/include each other more than 5 deep/, "*include, input=self.inp"],
  [/has no \*END PART/, DECK.slice(0, DECK.indexOf("900,"))],
])("refuses a deck: %s", (message, text) => {
  expect(() => importInp(bytes(text))).toThrow(message);
});

it("reads a .vtu in another plane, and gives each part of a cell its strain", () => {
  const read = importVtu(bytes(VTU));
  expect([read.axes, areaOf(read)]).toEqual(["xz", expect.closeTo(10, 10)]);
  expect([...read.fields.strain]).toEqual([0.5, 0.5, 0.5, 0.5, 0.25, 0.25, 0.25]);
});

it.each([
  [/element 0 is a 3D solid/, asciiVtu("0 0 0 1 0 0 0 1 0 0 0 1", "0 1 2 3", "4", "10")],
  [/"connectivity" should have 9 values, but has 8/, VTU.replace("1 4 3<", "1 4<")],
  [/more than the limit/, VTU.replace('Points="5"', 'Points="5000000000"')],
])("refuses a .vtu: %s", (message, text) => {
  expect(() => importVtu(bytes(text))).toThrow(message);
});

async function ownFrame() {
  const grid = {
    kind: "quadrilaterals" as const,
    points: Float64Array.of(0, 0, 1, 0, 1, 1, 0, 1),
    connectivity: Int32Array.of(0, 1, 2, 3),
    offsets: Int32Array.of(4),
    pointData: { temperature: { components: 1, values: Float64Array.of(1, 2, 3, 4) } },
    cellData: {},
  };
  return Buffer.concat(await encodeVtu(grid, (raw) => Promise.resolve(deflateSync(raw))));
}

it.each([
  ["importGmsh", () => [MIXED, binary41(true)]],
  ["importInp", () => [DECK]],
  ["importVtu", async () => [VTU, await ownFrame()]],
])("%s only ever refuses a damaged file cleanly", { timeout: 120_000 }, async (parser, seeds) => {
  const outcome = await fuzz({ module: "test/formats/mesh/files.ts", parser, seeds: await seeds(), runs: 3000 });
  expect(outcome.faults).toEqual([]);
  expect(Math.min(outcome.accepted, outcome.refused)).toBeGreaterThan(10);
});
