import { afterEach, expect, it, vi } from "vitest";
import { materialsCommand } from "../../src/cli/materials.js";
import { ENTRIES } from "../../src/material/library/entries.js";

afterEach(() => vi.restoreAllMocks());

function output(name?: string, json = false): string {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  materialsCommand(name, json);
  return String(write.mock.lastCall?.[0]);
}

it("lists every entry, as text and as JSON", () => {
  expect(output()).toMatch(/^ {2}C45 .* hensel-spittel +complete$/m);
  expect(JSON.parse(output(undefined, true))).toMatchObject(ENTRIES.map(({ name }) => ({ name })));
});

it("shows an entry's range, or that none is known, and its curves", () => {
  expect(output("c15")).toContain("strain 0.04 to 1.5, temperature 820 to 1200 °C");
  expect(output("C45")).toMatch(/Range +none is known[^]*1100 °C, 10\/s( +[\d.]+){3} +114\.0 /);
});

it.each(ENTRIES)("finds $name by each of its names, and gives its source", ({ name, aliases }) => {
  for (const alias of [name, ...aliases]) expect(output(alias)).toMatch(new RegExp(`^${name}: [^]*Source +\\w`));
});

it("refuses an unknown name", () => {
  expect(() => output("coper")).toThrow('did you mean "copper"?');
});
