import { expect, it } from "vitest";
import { sample } from "../case/sample.js";
import { workbook } from "../formats/workbook.js";
import { fuzz, type Fuzzing } from "./harness.js";

const noisy = Array.from({ length: 80 }, (_, i) => `${i / 100}\t${Math.min(100 * i, 300 + i) + 7 * Math.sin(i * i)}\n`);
const TEXTS = [
  `# strain\tstress\n${noisy.join("")}`,
  'Versuch 7\nProbe;T [K];Umformgrad;"kf [N/mm²]"\na;1173;0;90,5\na;1173;0,5;95\nb;1173;0;91\nb;1173;0,6;99\n',
  "strain,900 °C 1/s,900 °C 10/s\n0,90,110\n0.2,95,120\n0.7,99,125\n",
  Buffer.from("\uFEFFtrue strain (%) true stress\n0 200\n10 300\n", "utf16le"),
];
const curves = { module: "test/fuzz/sound-curves.ts", parser: "readSoundCurves" };

it.each<[string, Fuzzing]>([
  ["flow curves", { ...curves, seeds: TEXTS }],
  [
    "converted curves",
    { ...curves, seeds: TEXTS.slice(0, 3), args: [{ engineering: "compression", modulus: 1e5 }], runs: 500 },
  ],
  [
    "workbooks",
    {
      ...curves,
      seeds: [
        workbook({
          A: [
            ["strain", "stress"],
            [0, 200],
            [{ xml: 's="1"><v>0.5</v>' }, 300],
          ],
        }),
      ],
    },
  ],
  [
    "case files",
    {
      module: "test/fuzz/case-source.ts",
      parser: "parseCaseBytes",
      seeds: [sample(), sample({ title: "&a “x”", stop: undefined, Stop: "\n\tStroke: 2,5", $schema: "*a" })],
      runs: 500,
    },
  ],
])("damaged %s are read or refused cleanly", async (_, fuzzing) => {
  const { accepted, refused, faults } = await fuzz(fuzzing);
  expect(faults).toEqual([]);
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
