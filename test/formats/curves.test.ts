import { describe, expect, it } from "vitest";
import { readFlowCurves } from "../../src/formats/curves/flow-curves.js";
import { flowStress } from "../../src/material/flow-law.js";
import { tableLaw } from "../../src/material/table.js";
import { workbook } from "./workbook.js";

type File = string | Uint8Array;
type Options = Parameters<typeof readFlowCurves>[1];

const read = (file: File, options?: Options) =>
  readFlowCurves(typeof file === "string" ? Buffer.from(file) : file, options);
const rounded = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === "number" ? Number(item.toPrecision(6)) : item)));
const pointsOf = (file: File, options?: Options) =>
  rounded(read(file, options).curves.flatMap(({ points }) => points.flat()));
const record = (header: string, count: number, row: (i: number) => number[]) =>
  [header, ...Array.from({ length: count }, (_, i) => row(i).join())].join("\n");

const ROWS = "0,200\n0.1,300.5\n0.5,1250\n";
const SHIFT_JIS_HEADER = Buffer.from("905e82d082b882dd2c905e899e97cd0a", "hex");
const percent = (value: number) => ({ xml: `s="1"><v>${value}</v>` });

it.each<[string, File, Options?]>([
  ["no header", ROWS],
  ["no header, stress first", "200 0\n300.5 0.1\n1250 0.5"],
  ["UTF-16 without a mark", Buffer.from(`strain\tstress\r\n${ROWS.replaceAll(",", "\t")}`, "utf16le")],
  ["Shift-JIS, Japanese", Buffer.concat([SHIFT_JIS_HEADER, Buffer.from(ROWS)])],
  [
    "Windows-1252, German",
    Buffer.from(
      "Fließkurve C45\nDurchmesser;10;Höhe;15\n\nFließspannung [N/mm²];Umformgrad\n200;0\n300,5;0,1\n1.250;0,5\n",
      "latin1",
    ),
  ],
  ["a row of units", 'Time,Strain,Stress\n(s),(%),(GPa)\n"0","0","0.2"\n1,10,0.3005\n2,50,1.25'],
  ["units in a remark", "# stress in GPa, strain in %\nstrain,stress\n0,0.2\n10,0.3005\n50,1.25"],
  ["a modulus in the title", `Stress-strain curve with E = 210 GPa\nstrain,stress\n${ROWS}`],
  ["headings of several words", "# true strain in %   flow stress (MPa)\n0 200\n10 300.5\n50 1250"],
  ["spaces and decimal commas", "0 200\n0,1 300,5\n0,5 1250"],
  ["percentages under a % heading", "strain [%],stress\n0%,200\n10%,300.5\n50%,1250"],
  ["quoted thousands", 'sep=,\nstrain,stress\n0,200\n0.1,300.5\n0.5,"1,250"\nMean,583.5'],
  ["a heading of two lines", `"True\nstrain","True\nstress"\n${ROWS}`],
  ["compression", "strain,stress\n0,-200\n−0.1,-300.5\n-0.5,-1250"],
  ["a first row at rest", `strain,stress\n-1e-17,0\n${ROWS}`],
  ["rows in no order", "strain,stress\n0.5,1250\n0,200\n0.1,300.5"],
  [
    "engineering beside true values",
    "Eng. strain,Eng. stress,True strain,True stress\n0,1,0,200\n1,1,0.1,300.5\n2,1,0.5,1250",
  ],
  ["a measured temperature", "T [°C],strain,stress\n20,0,200\n24,0.1,300.5\n61,0.5,1250"],
  ["repeats side by side", "strain,stress 1,stress 2\n0,190,210\n0.1,300,301\n0.5,1200,1300"],
  ["repeats in turn", "strain,stress\n0,190\n0.1,300\n0.5,1200\nstrain,stress\n0,210\n0.1,301\n0.5,1300"],
  [
    "named columns and units",
    "a,b,c\n7,0.2,0\n7,0.3005,10\n7,1.25,50",
    { columns: { strain: ["C"], stress: [2] }, units: { strain: "%", stress: "GPa" } },
  ],
  [
    "a workbook",
    workbook({
      Notes: [["C45"]],
      Data: [
        [undefined, "Strain (%)", "Stress"],
        [undefined, percent(0), 200],
        [undefined, percent(0.1), "300,5"],
        [undefined, percent(0.5), { xml: "><f>A1</f><v>1250</v>" }],
      ],
    }),
  ],
])("reads the same curve from %s", (_, file, options) => {
  expect(pointsOf(file, options)).toEqual([0, 200, 0.1, 300.5, 0.5, 1250]);
});

it.each<[string, string, Options?]>([
  ["long", "T [K],Strain rate (1/s),strain,stress\n1173.15,0.1,0,90\n,,1,95\n1273.15,0.1,0,60\n,,1,65"],
  ["long, in Japanese", "温度（℃）,ひずみ速度,ひずみ,応力\n900,0.1,0,90\n1000,0.1,0,60\n900,0.1,1,95\n1000,0.1,1,65"],
  ["wide", "strain,900 °C 0.1/s,1000 °C 0.1/s\n0,90,60\n1,95,65"],
  ["wide, in pairs", "900°C 0.1 s-1,,1000°C 0.1 s-1\nstrain,stress,strain,stress\n0,90,0,60\n1,95,1,65"],
  ["wide, with bare numbers", "strain,rate,900,1000\n0,0.1,90,60\n1,0.1,95,65", { across: "temperature" }],
  ["in blocks", "T = 900 °C\nrate,strain,stress\n0.1,0,90\n0.1,1,95\nT = 1000 °C\n0.1,0,60\n0.1,1,65"],
])("reads a family of curves that is %s", (_, file, options) => {
  const curves = rounded(
    read(file, options).curves.map(({ rate, temperature, points }) => [rate, temperature, ...points.flat()]),
  );
  expect(curves).toEqual([
    [0.1, 900, 0, 90, 1, 95],
    [0.1, 1000, 0, 60, 1, 65],
  ]);
});

it.each<[cause: string, File]>([
  ["may be %", "strain,stress\n0,200\n50,300"],
  ["may be GPa", "strain,stress\n0,0.2\n0.5,0.3"],
  ["may be K", "temp,strain,stress\n1173,0,90\n1173,1,95\n1273,0,60\n1273,1,65"],
  ["may be 1.25 or 1250", "strain;stress\n0;900\n1;1.250"],
  ["unit that is not known", `strain,stress [daN/mm2]\n${ROWS}`],
  ["unit that is not known", `strain,stress (10^3 psi)\n${ROWS}`],
  ["save the file with semicolons", "strain,stress\n0,1,200,5\n0,2,300,5"],
  ["set engineering", `Nominal strain,Nominal stress\n${ROWS}`],
  ["a load must first be converted", `Weg [mm],Kraft [kN]\n${ROWS}`],
  ['got "3OO"', "strain,stress\n0,200\n0.1,3OO\n0.5,400"],
  ['got "about 0.1"', "strain,stress\n0,200\nabout 0.1,300\n0.5,400"],
  ['got "about 0"', "strain,stress\nabout 0,200\n0.1,300\n0.5,400"],
  ["choose with columns.stress", "strain,stress steel,stress iron\n0,200,190\n1,300,290"],
  ["set across", "strain,stress 900,stress 950\n0,200,190\n1,300,290"],
  ["set across", "strain,900,950\n0,200,190\n1,300,290"],
  ["tells the curves apart", "alloy,strain,stress\nA,0,200\nA,1,300\nB,0,190\nB,1,290"],
  ["too far for repeated tests", "strain,stress\n0,200\n1,300\n0,100\n1,150"],
  ["changes its sign", "strain,stress\n0,200\n0.1,-300\n0.5,400"],
  ["a different header", `strain,stress\n${ROWS}strain,stress [ksi]\n${ROWS}`],
  ["no curve for 10/s at 900", "T,rate,strain,stress\n900,1,0,9\n900,1,1,9\n950,10,0,9\n950,10,1,9"],
  ["choose one of", workbook({ A: [[0, 200]], B: [[0, 300]] })],
  [
    "got a date",
    workbook({
      A: [
        ["strain", "stress"],
        [0, 200],
        [1, 250],
        [{ xml: 's="2"><v>45413</v>' }, 300],
      ],
    }),
  ],
  ["old .xls", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0)],
  ["at most 2000 columns", "1,".repeat(3000)],
])("refuses with: %s", (cause, file) => {
  expect(() => read(file)).toThrow(cause);
});

describe("conversion", () => {
  it("turns an engineering tension test into true values, up to the greatest load", () => {
    const points = pointsOf("strain,stress\n0,200\n0.25,400\n0.4,350", { engineering: "tension" });
    expect(points).toEqual(rounded([0, 200, Math.log(1.25), 500]));
  });

  it("turns an engineering compression test into true values", () => {
    expect(pointsOf("0,200\n0.5,800", { engineering: "compression" })).toEqual(rounded([0, 200, Math.LN2, 400]));
  });

  it("takes off the elastic strain", () => {
    expect(pointsOf("0,0\n0.0005,100\n0.001,200\n0.102,400", { modulus: 2e5 })).toEqual([0, 200, 0.1, 400]);
  });

  it("leaves out a record's elastic rise and its fall at fracture", () => {
    const file = record("strain,stress", 1003, (i) => [i / 1e4, i > 1000 ? 50 : Math.min(10 * i, 300)]);
    expect(new Set(read(file).curves[0].points.map(([, stress]) => stress))).toEqual(new Set([300]));
  });
});

it("smooths noise without bias, down to a slope of one sign", () => {
  const exact = (strain: number) => 500 * (0.01 + strain) ** 0.2;
  const noise = (i: number) =>
    (10 * (((Math.sin(i * 12.9898) * 43758.5453) % 1) + ((Math.sin(i * 78.233) * 12543.123) % 1))) / 2;
  const { curves, notes } = read(record("strain,stress", 2001, (i) => [i / 2000, exact(i / 2000) + noise(i)]));
  const law = tableLaw(curves);
  for (let strain = 0.005; strain < 1; strain += 0.005) {
    const { stress, strainSlope } = flowStress(law, strain, 1, 20);
    expect(Math.abs(stress / exact(strain) - 1)).toBeLessThan(0.01);
    expect(strainSlope).toBeGreaterThan(0);
  }
  expect(notes.join()).toContain("noise smoothed");
});

it("carries the mean past the end of the shorter test without a step", () => {
  expect(pointsOf("0,90\n0.5,90\n0,110\n0.5,110\n1,110")).toEqual([0, 100, 0.5, 100, 1, 100]);
});
