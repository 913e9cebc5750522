import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { flowStress } from "../../src/material/flow-law.js";
import { LAWS } from "../../src/material/laws.js";
import { fitLaw } from "../../src/study/calibrate/flow.js";
import { readRingTable } from "../../src/study/calibrate/ring-table.js";
import { modelOf, random, relativeError, run, upsetting } from "../support.js";

const folder = mkdtempSync(join(tmpdir(), "tanzo-calibrate-"));
afterAll(() => rmSync(folder, { recursive: true }));
const calibrate = (line) =>
  spawnSync(process.execPath, [resolve("dist/cli.js"), "calibrate", ...line.split(" ")], {
    cwd: folder,
    encoding: "utf8",
  });

describe("a ring", () => {
  const RING = "ring --outer 60 --inner 30 --height 20";

  test("gives the friction of an independent solution, and a chart", () => {
    // Another rigid-plastic solver, at 48 × 32 elements with m = 0.3, closes the bore by 25.2 %.
    const { status, stdout } = calibrate(`${RING} --final-height 10 --final-inner 22.44 --json`);
    expect(status).toBe(0);
    expect(relativeError(JSON.parse(stdout).shear, 0.3)).toBeLessThan(0.02);
    expect(readFileSync(join(folder, "results/ring-calibration.svg"), "utf8")).toContain("Fit: m = 0.3");
  });

  test("of a hardening metal, measured twice, gives back a Coulomb coefficient used on a finer mesh", () => {
    const workpiece = { rectangle: { x: [15, 30], y: [0, 10] }, mesh: { divisions: [36, 24] } };
    const changes = {
      workpiece,
      material: "6061-O",
      stop: { stroke: 4 },
      steps: 40,
      output: { track: { bore: [15, 0] } },
    };
    const { steps } = run(upsetting(changes, { friction: { coulomb: 0.08 } }));
    const rows = [30, 40].map((i) =>
      `${20 - 2 * steps[i].stroke};${2 * steps[i].tracked[0].at[0]}`.replaceAll(".", ","),
    );
    writeFileSync(join(folder, "rings.csv"), ["Höhe [mm];Innendurchmesser [mm]", ...rows].join("\r\n"));
    const result = JSON.parse(calibrate(`${RING} --table rings.csv --material 6061-O --json`).stdout);
    for (const { coulomb } of [result, ...result.rings]) expect(relativeError(coulomb, 0.08)).toBeLessThan(0.02);
  });

  test.each([
    ["--final-height 10 --final-inner 45", "no friction explains"],
    ["--final-height 14 --final-inner 10", "no friction explains"],
    ["--final-height 21 --final-inner 30", "must be 5 to 80 % less"],
    ["--final-height 10", "give either"],
    ["--final-height 10 --final-inner 22,4", "decimal point"],
    ["--final-height 10 --final-inner 22 --material C54", "no flow law"],
  ])("is refused with %s", (flags, words) => {
    expect(calibrate(`${RING} ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  });

  test("table is read by its headings, and refused if they name something else", () => {
    const read = (text) => readRingTable(new TextEncoder().encode(text));
    expect(read("ring,final_inner,final_height\n1,22.4,10\n")).toEqual([{ height: 10, inner: 22.4 }]);
    expect(read("10 22.4\n")).toEqual([{ height: 10, inner: 22.4 }]);
    for (const header of ["height [in],inner [in]", "height,inner radius", "height reduction %,bore", "a,b"]) {
      expect(() => read(`${header}\n10,22.4\n`)).toThrow(/column must/);
    }
  });
});

describe("a flow law", () => {
  const HOT = [900, 1000, 1100, 1200].flatMap((temperature) => [0.1, 1, 10].map((rate) => ({ rate, temperature })));
  const curves = (name, constants, conditions, noise = 0) => {
    const [law, next] = [LAWS[name].create(constants, { strain: [0.002, 100] }), random(5)];
    return conditions.map(({ rate, temperature }) => ({
      rate,
      temperature,
      points: Array.from({ length: 200 }, (_, i) => {
        const strain = 0.004 * (i + 1);
        return [strain, flowStress(law, strain, rate ?? 1, temperature ?? 20).stress * (1 + noise * (2 * next() - 1))];
      }),
    }));
  };

  test.each([
    ["ludwik", { yield: 100, K: 360, n: 0.42 }, [{}], 0.002],
    ["swift", { K: 715, e0: 0.03, n: 0.22 }, [{}], 0.002],
    ["voce", { yield: 120, saturation: 340, n: 7 }, [{}], 0.002],
    ["power", { K: 200, e0: 0.02, n: 0.15, m: 0.12 }, HOT.slice(0, 3), 0.002],
    [
      "hensel-spittel",
      { A: 3000, m1: -0.0027, m2: 0.34, m3: 0.02, m4: -0.004, m5: -0.0013, m7: 0.1, m8: 0.00015, m9: 0 },
      HOT,
      0,
    ],
    ["sinh", { A: 5e12, alpha: 0.012, n: 4.8, Q: 330_000 }, HOT, 0],
    [
      "johnson-cook",
      { A: 792, B: 510, n: 0.26, C: 0.014, m: 1.03, referenceRate: 1, referenceTemperature: 20, meltingPoint: 1520 },
      HOT,
      0.002,
    ],
    ["shida", { carbon: 0.45 }, HOT, 0.01],
  ])("%s gives back its constants within 2 %%", (name, constants, conditions, noise) => {
    const fixed = name === "johnson-cook" ? { meltingPoint: 1520 } : {};
    const fit = fitLaw(name, curves(name, constants, conditions, noise), { fixed });
    for (const [key, value] of Object.entries(constants))
      expect(Math.abs(fit.constants[key] - value), key).toBeLessThanOrEqual(0.02 * Math.abs(value));
    expect(fit.error.rms).toBeLessThan(0.01);
  });

  test("is printed as a block that a case accepts, with its range", () => {
    const [{ points }] = curves("swift", { K: 715, e0: 0.03, n: 0.22 }, [{}]);
    writeFileSync(join(folder, "curve.csv"), ["strain,stress", ...points].join("\n"));
    const { material } = parse(calibrate("flow curve.csv --law swift").stdout);
    const { flow } = modelOf(upsetting({ material })).material;
    expect(flowStress(flow, 0.47, 1, 20).stress).toBeCloseTo(715 * 0.5 ** 0.22, 2);
    expect(flow.range.strain).toEqual([0.004, 0.8]);
    expect(calibrate("flow curve.csv --law sinh")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("one rate"),
    });
  });
});
