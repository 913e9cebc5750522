import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import yargs from "yargs";
import { slabOptions } from "../../src/cli/slab-options.js";
import { slabCommand } from "../../src/cli/slab.js";
import { scratchFolder } from "../results/fixtures.js";
import { TWO_K, error } from "../rolling/slab-passes.js";
import { tanzo } from "./tanzo.js";

const GAP = "--radius 400 --entry 14.5 --exit 9.5";
const HOT = `${GAP} --flow-stress 100`;

afterEach(() => vi.restoreAllMocks());

/** The command in this process, which is quicker than starting one. */
async function slab(line) {
  const [stdout, stderr] = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, "write").mockReturnValue(true).mockClear(),
  );
  const status = await slabCommand(slabOptions(yargs(line.split(" ")).strict().fail(false)).parseSync());
  return { status, stdout: stdout.mock.calls.join(""), stderr: stderr.mock.calls.join("") };
}

const json = async (line) => JSON.parse((await slab(`${line} --json`)).stdout);

it("solves by Orowan's theory, and writes the hill", () => {
  const folder = scratchFolder();
  const line = `slab ${HOT} --mu 0.3 --width 1m --csv out/hill.csv --plot hill.svg --json`;
  const { status, stdout, stderr } = tanzo(folder, ...line.split(" "));
  expect([status, stderr]).toEqual([0, ""]);
  const { theory, force, torque, total, hill } = JSON.parse(stdout);
  expect(theory).toBe("orowan");
  expect(error(force / TWO_K, 67.7)).toBeLessThan(0.01);
  expect(error(torque / TWO_K, 1461)).toBeLessThan(0.01);
  expect(total).toMatchObject({ width: 1000, force: 1000 * force, torque: 1000 * torque });
  expect(readFileSync(join(folder, "out/hill.csv"), "utf8").trim().split("\n")).toEqual([
    "curve,x [mm],pressure [MPa],friction [MPa]",
    ...hill.map(({ x, pressure, friction }) => `Orowan,${x},${pressure},${friction}`),
  ]);
  expect(readFileSync(join(folder, "hill.svg"), "utf8")).toContain("Orowan: pressure");
});

it("prints totals in kN, kN·m and kW", async () => {
  const { force, torque } = await json(`${HOT} --mu 0.3`);
  const { stdout } = await slab(`${HOT} --mu 0.3 --width 1000 --speed 2m/s`);
  const total = (unit) => Number(new RegExp(`; ([\\d.]+) ${unit} in all`).exec(stdout)[1]);
  expect(error(total("kN"), force)).toBeLessThan(1e-3);
  expect(error(total("kN·m"), torque / 1000)).toBeLessThan(1e-3);
  expect(error(total("kW"), (torque / 1000) * (2 / 0.4))).toBeLessThan(1e-3);
});

it("Sims needs no friction, and says that it ignores one", async () => {
  const line = "--theory sims --radius 0.25m --entry 1cm --exit 7 --flow-stress 0.1GPa";
  expect((await json(line)).force / TWO_K / Math.sqrt(750)).toBeCloseTo(1.578, 3);
  expect(await slab(`${line} --mu 0.1`)).toEqual({
    ...(await slab(line)),
    stderr: "note: --mu is not used: Sims's theory assumes sticking\n",
  });
});

it("takes friction as a list, a shear factor or sticking", async () => {
  const { hill, contactLength } = await json(`${HOT} --mu 0.2,0.1,0.2`);
  for (const { x, pressure, friction } of hill)
    expect(Math.abs(friction) / pressure).toBeCloseTo(0.1 + 0.2 * Math.abs(0.5 + x / contactLength), 8);
  expect((await json(`${HOT} --shear-factor 0.4`)).hill[0].friction).toBeCloseTo(0.2 * TWO_K, 8);
  expect((await json(`${HOT} --sticking`)).sticking).toBeCloseTo(1, 8);
});

it("a library material responds to temperature, speed and prior strain", async () => {
  const stress = async (options) => (await json(`${GAP} --mu 0.3 --material ${options}`)).meanFlowStress;
  const usual = await stress("C15");
  expect(await stress("C15 --temperature 1373.15K")).toBeCloseTo(usual, 8);
  expect(await stress("C15 --temperature 900")).toBeGreaterThan(1.2 * usual);
  expect(await stress("C15 --speed 10m/s")).toBeGreaterThan(1.2 * usual);
  expect(await stress("copper --strain 1")).toBeGreaterThan(1.2 * (await stress("copper")));
  expect((await slab(`${GAP} --mu 0.3 --material C15 --temperature 700`)).stderr).toContain("outside its range");
});

it("flattens rolls of the given steel", async () => {
  const { radius, force } = await json(`${HOT} --mu 0.3 --flatten --roll-modulus 170GPa --roll-poisson 0.25`);
  expect(radius).toBeCloseTo(400 * (1 + (16 * (1 - 0.25 ** 2) * force) / (Math.PI * 170_000 * 5)), 4);
});

it.each([
  ["--mu 0.09", 0, /^warning: no bite/],
  ["--mu 0.03", 1, /^error: no neutral point: the rolls skid/],
  ["--mu 0.06 --front-tension 95", 1, /^error: no neutral point: too much front tension/],
  ["--mu 0.3 --flatten --roll-modulus 1GPa", 1, /^error: the flattening of the rolls does not converge/],
  ["--mu 0.3 --back-tension 100", 2, /^error: the back tension, 100 MPa, would yield/],
])("%s exits with %d", async (options, status, message) => {
  const finished = await slab(`${HOT} ${options}`);
  expect(finished).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(finished.stdout === "").toBe(status !== 0);
});

it.each([
  [HOT, "one of --mu, --shear-factor and --sticking"],
  [`${HOT} --mu 0.3 --sticking`, "one of --mu"],
  [`${HOT} --mu 0,3`, "use a decimal point"],
  [`${HOT} --mu -0.1`, "--mu must be at least 0"],
  [`${HOT} --shear-factor 0.5,1.2`, "--shear-factor must be at most 1"],
  [`${HOT} --mu 0.3 --theory nadai`, "--theory takes one of orowan, karman, sims, bland-ford"],
  [`${HOT} --mu 0.3 --radius 300`, "--radius takes one value"],
  [`${HOT} --mu 0.3 --width 3MPa`, "--width: wrong unit"],
  [`${HOT} --mu 0.3 --speed 0`, "--speed must be above 0 mm/s"],
  [`${HOT} --mu 0.3 --roll-modulus 200GPa`, "need --flatten"],
  [`${HOT} --mu 0.3 --flatten --roll-modulus 210`, "at least 1000 MPa"],
  [`${HOT} --mu 0.3 --plot hill.gif`, ".svg or .png"],
  [`${HOT} --mu 0.3 --material C15`, "either --flow-stress or --material"],
  [`${GAP} --mu 0.3`, "either --flow-stress or --material"],
  [`${GAP} --mu 0.3 --material coper`, 'did you mean "copper"'],
  [`${GAP} --mu 0.3 --material OFHC-copper --temperature 1200`, "melts at"],
])("refuses %s", async (line, message) => {
  await expect(slab(line)).rejects.toThrow(message);
});
