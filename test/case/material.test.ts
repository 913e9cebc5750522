import * as z from "zod";
import { expect, it } from "vitest";
import { describeProblem, type KeyPath } from "../../src/case/error.js";
import { buildDieMaterial, buildMaterial } from "../../src/case/material.js";
import { dieMaterialSchema, materialSchema } from "../../src/case/schema/material.js";
import { defaultMessage, problemsOf } from "../../src/case/schema/problems.js";
import { flowStress } from "../../src/material/flow-law.js";

function read(material: unknown, temperature = 1100, heated = false) {
  const [errors, warnings]: string[][] = [[], []];
  const into = (list: string[]) => (path: KeyPath, cause: string) =>
    void list.push(describeProblem("case", { path, cause }));
  const findings = { error: into(errors), warn: into(warnings) };
  const parsed = z.object({ material: materialSchema }).safeParse({ material }, { error: defaultMessage });
  for (const { path, cause } of problemsOf(parsed.error?.issues ?? [], { material })) findings.error(path, cause);
  return {
    errors,
    warnings,
    ...(parsed.data && buildMaterial(parsed.data.material, { heated, temperature }, findings)),
  };
}

const flow = { law: "constant", stress: 100 };
const points = [
  [0, 100],
  [1, 200],
];
const table = (...curves: object[]) => ({
  flow: { law: "table", curves: curves.map((keys) => ({ points, ...keys })) },
});

it.each(["C45", "c45", "SAE 1045", 1045, 1.0503])("finds C45 as %s, complete for a heated run", (name) => {
  const { errors, warnings, flow, thermal } = read(name, 1100, true);
  expect([...errors, ...warnings]).toEqual([]);
  expect(flowStress(flow!, 0.3, 10, 1100).stress).toBeCloseTo(114, 1);
  expect([20, 735, 1100].map((t) => Math.round(thermal!.specificHeat(t)))).toEqual([440, 5000, 650]);
});

it("overrides an entry's properties, with tables that are linear and held at their ends", () => {
  const { thermal } = read(
    {
      name: "C45",
      emissivity: 0,
      conductivity: [
        [0, 50],
        ["1273.15 K", "0.03 kW/mK"],
      ],
    },
    1100,
    true,
  );
  expect([-50, 250, 1200].map((t) => Number(thermal!.conductivity(t).toFixed(6)))).toEqual([50, 45, 30]);
  expect([thermal!.density, thermal!.emissivity(900)]).toEqual([7850, 0]);
});

it("reads a die material, and names what one lacks", () => {
  const paths: KeyPath[] = [];
  const findings = { error: (path: KeyPath) => void paths.push(path), warn: () => undefined };
  expect(buildDieMaterial(dieMaterialSchema.parse("skd61"), ["die"], findings)?.conductivity(300)).toBe(24.3);
  expect(buildDieMaterial(dieMaterialSchema.parse("copper"), ["die"], findings)).toBeUndefined();
  expect(paths).toEqual([["die", "emissivity"]]);
});

it.each<[object | undefined, number, number]>([
  [undefined, 1, 0],
  [{ critical: 0.4 }, 1, 0],
  [{ law: "oyane" }, 2, 0],
  [{ law: "oyane", A: 1.5 }, 1.5, 0.5],
  [{ law: "rice-tracey", critical: 0.4 }, Math.exp(0.5), Math.exp(-0.5)],
])("weighs uniaxial tension and compression by the damage law %o", (keys, tension, compression) => {
  const { damage } = read({ flow, damage: keys });
  expect(damage!.weight(1, 1 / 3)).toBeCloseTo(tension, 12);
  expect(damage!.weight(0, -1 / 3)).toBeCloseTo(compression, 12);
  expect(damage!.critical).toBe(keys && "critical" in keys ? 0.4 : undefined);
});

it("adds a given range to the law's own", () => {
  const { flow } = read({ flow: { law: "misaka", carbon: 0.2, range: { rate: [1, 200] } } });
  expect(flow!.range).toEqual({ rate: [1, 200], temperature: [750, 1200] });
});

it("warns of a cold start with heat, and accepts one that a range includes", () => {
  expect(read("C45", 20, true).warnings).toEqual([expect.stringMatching(/workpiece.temperature: .* hot working/)]);
  expect(read({ flow: { law: "hensel-spittel", A: 700, range: { temperature: [20, 250] } } }, 20).errors).toEqual([]);
});

it("takes a function, and says where it fails", () => {
  const { errors, flow } = read({ flow: (strain: number) => 200 - 100 * strain });
  expect(errors).toEqual([]);
  expect(() => flowStress(flow!, 3, 2, 900)).toThrow("returned -100 at strain 3, rate 2/s and 900 °C");
});

it.each<[RegExp, unknown, number?, boolean?]>([
  [/material: "C54" is not in the material library; did you mean "C45"/, "C54"],
  [/material.name: "wood" is not in/, { name: "wood" }],
  [/material: this key is required/, undefined],
  [/material: expected a name or a set of keys/, [1]],
  [/material: needs one of name, flow/, {}],
  [/H13 is a die material/, "H13"],
  [/material.densty: unknown key; did you mean "density"/, { flow, densty: 7850 }],
  [/material.emissivity: .* has heat, and the library has none for 4340/, "4340", 20, true],
  [/material.density: .* not g\/cm3/, { flow, density: 7.85 }],
  [/material.specificHeat\[0\]\[1\]: .* not kJ/, { flow, specificHeat: [[20, 0.46]] }],
  [
    /material.conductivity\[1\]: the temperature must rise/,
    {
      flow,
      conductivity: [
        [500, 30],
        [20, 50],
      ],
    },
  ],
  [/material.conductivity\[0\]\[0\]: must be above -273.15/, { flow, conductivity: [[-300, 30]] }],
  [/material.emissivity: must be at most 1/, { flow, emissivity: 80 }],
  [/material.flow: .* MPa, not Pa/, { flow: { law: "constant", stress: 3e8 } }],
  [/workpiece.temperature: must be below the melting point/, "C45", 1573],
  [/workpiece.temperature: the flow law is for hot working/, "C45", 20],
  [/workpiece.temperature: the flow law is for 820 to 1200 °C/, "C15", 20],
  [
    /flow.meltingPoint: must be above/,
    { flow: { law: "johnson-cook", A: 1, B: 1, n: 1, C: 0, m: 1, meltingPoint: 10 } },
  ],
  [/flow.Q: must be at least 10000/, { flow: { law: "sinh", A: 1e18, alpha: 0.01, n: 5, Q: 312 } }],
  [/damage.law: .* did you mean "oyane"/, { flow, damage: { law: "oyan" } }],
  [/curves\[1\]: needs a rate/, table({ rate: 1 }, {})],
  [/curves\[1\]: an earlier curve/, table({ rate: 1 }, { rate: 1 })],
  [/curves: has no curve for 10\/s at 900 °C/, table({ rate: 1, temperature: 900 }, { rate: 10, temperature: 1000 })],
  [/points\[0\]\[1\]: must be positive/, table({ points: [[0, 0]] })],
  [/material.flow: the flow function returned 0 at strain 0/, { flow: (strain: number) => 500 * strain ** 0.2 }],
  [/material.flow: the flow function returned NaN/, { flow: () => NaN }],
])("refuses with %s", (message, material, temperature, heated) => {
  expect(read(material, temperature, heated).errors).toEqual([expect.stringMatching(message)]);
});
