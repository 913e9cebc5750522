import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { attributesOf, scratchFolder } from "../results/fixtures.js";
import { FINAL_LOAD, tanzo, writeCase } from "./tanzo.js";

const expecting = (value: number): object => ({
  expect: [{ of: "top.load", value, tolerance: "0.2 %", source: "Stress times area" }],
});

it("passes the cases in and below a folder, leaves results there alone and writes nothing", () => {
  const folder = scratchFolder();
  writeCase(folder, "a.yaml", expecting(FINAL_LOAD));
  writeCase(folder, "more/b.yml", expecting(FINAL_LOAD));
  tanzo(folder, "run", "a.yaml", "--out", "out");
  const { status, stdout } = tanzo(folder, "verify", ".");
  expect(stdout).toContain("2 of 2 cases passed");
  expect(status).toBe(0);
  expect(readdirSync(folder).sort()).toEqual(["a.yaml", "more", "out"]);
});

it("exits 1 on a miss, and shows it in the table and in JUnit XML", () => {
  const folder = scratchFolder();
  writeCase(folder, "good.yaml", expecting(FINAL_LOAD));
  writeCase(folder, "wrong.yaml", expecting(FINAL_LOAD / 2));
  const { status, stdout } = tanzo(folder, "verify", "wrong.yaml", "good.yaml", "--junit", "reports/junit.xml");
  expect(status).toBe(1);
  expect(stdout).toMatch(/MISS +top\.load +392\d\d.* 100 % +0\.2 %/);
  expect(stdout).toContain("Stress times area");
  expect(attributesOf(readFileSync(join(folder, "reports/junit.xml"), "utf8"), "testsuite")).toMatchObject([
    { name: "wrong.yaml", tests: "1", failures: "1" },
    { name: "good.yaml", tests: "1", failures: "0" },
  ]);
});

it("does not count a case without expectations as a pass", () => {
  const folder = scratchFolder();
  writeCase(folder, "silent.yaml");
  const { status, stdout } = tanzo(folder, "verify", "silent.yaml");
  expect(status).toBe(1);
  expect(stdout).toContain("0 of 1 case passed");
});

it("exits 2 for an invalid case, after verifying the others", () => {
  const folder = scratchFolder();
  writeCase(folder, "a.yaml", { geometry: "round" });
  writeCase(folder, "b.yaml", expecting(FINAL_LOAD));
  const { status, stdout } = tanzo(folder, "verify", ".");
  expect(status).toBe(2);
  expect(stdout).toMatch(/FAIL a\.yaml\n +a\.yaml:2:[^]*PASS b\.yaml/);
});

it("refuses a folder without cases", () => {
  expect(tanzo(scratchFolder(), "verify", ".").status).toBe(2);
});
