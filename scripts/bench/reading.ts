import { parseDrawing } from "../../src/case/drawing.js";
import { strToU8, zipSync } from "fflate";
import { parseCase } from "../../src/case/load.js";
import { readFlowCurves } from "../../src/formats/curves/flow-curves.js";
import { readTable } from "../../src/formats/table.js";
import { looseLines } from "../../test/formats/dxf-samples.js";
import type { Benchmark } from "./benchmark.js";
import { MESH_READERS } from "./reading-meshes.js";

export interface Reader {
  readonly name: string;
  /** The rows, segments or cells of a file of the usual size. */
  readonly usual: number;
  readonly write: (size: number) => string | Uint8Array;
  readonly read: (bytes: Uint8Array) => unknown;
}

/** Time in proportion to size gives 10, and time in proportion to its square 100. */
const TARGET_RATIO = 20;
const REPEATS = 5;

function curveText(rows: number): string {
  const row = (i: number): string =>
    `${(i / rows).toFixed(7)},${(200 + 300 * (i / rows) ** 0.3 + Math.sin(i * i)).toFixed(2)}\n`;
  return `strain,stress\n${Array.from({ length: rows }, (_, i) => row(i)).join("")}`;
}

function workbook(rows: number): Uint8Array {
  const row = (i: number): string => `<row><c><v>${i / rows}</v></c><c><v>${200 + i / 7}</v></c></row>`;
  return zipSync({
    "xl/workbook.xml": strToU8('<workbook><sheet name="Data" id="a"/></workbook>'),
    "xl/_rels/workbook.xml.rels": strToU8('<Relationships><Relationship Id="a" Target="a.xml"/></Relationships>'),
    "xl/a.xml": strToU8(`<sheetData>${Array.from({ length: rows }, (_, i) => row(i)).join("")}</sheetData>`),
  });
}

function caseText(points: number): string {
  return `geometry: plane-strain
workpiece: {rectangle: {x: [0, 1], y: [0, 1]}, mesh: {divisions: [1, 1]}}
boundaries: {top: {where: {y: 1}, velocity: [0, -1]}, bottom: {where: {y: 0}, velocity: [0, 0]}}
stop: {time: 0}
material:
  flow:
    law: table
    curves:
      - points:
${Array.from({ length: points }, (_, i) => `          - [${i / points}, ${200 + i / points}]\n`).join("")}`;
}

const READERS: readonly Reader[] = [
  ...MESH_READERS,
  { name: "case file", usual: 1000, write: caseText, read: (bytes) => parseCase(new TextDecoder().decode(bytes)) },
  { name: "flow curve", usual: 5000, write: curveText, read: readFlowCurves },
  { name: "workbook", usual: 5000, write: workbook, read: readTable },
  {
    name: "DXF of loose lines",
    usual: 2000,
    write: looseLines,
    read: (bytes) => parseDrawing(bytes, {}, { for: "die", size: 100 }),
  },
  { name: "text table", usual: 5000, write: curveText, read: readTable },
];

function milliseconds({ write, read }: Reader, size: number): number {
  const file = write(size);
  const bytes = typeof file === "string" ? new TextEncoder().encode(file) : file;
  const times = Array.from({ length: REPEATS }, () => {
    const start = performance.now();
    read(bytes);
    return performance.now() - start;
  });
  return Math.min(...times);
}

export const reading: Benchmark = {
  title: "The time to read a file of ten times the usual size, over that for the usual size",
  run(): boolean {
    const ratios = READERS.map((reader) => {
      // The large file goes first, so that the small one is timed in compiled code too.
      const [large, usual] = [10, 1].map((times) => milliseconds(reader, times * reader.usual));
      console.log(
        `${reader.name}: ${usual.toFixed(1)} ms, ${large.toFixed(1)} ms, ratio ${(large / usual).toFixed(1)}`,
      );
      return large / usual;
    });
    console.log(`Target: every ratio at most ${TARGET_RATIO}`);
    return ratios.every((ratio) => ratio <= TARGET_RATIO);
  },
};
