import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { scratchFolder, summaryIn } from "../results/fixtures.js";
import { CLI, ROOT, execute, outputOf, writeCase } from "./tanzo.js";

it("starts from the code that the build compiled", () => {
  const probe = `import(${JSON.stringify(pathToFileURL(CLI))}).then(({ script }) => console.log(script.cachedDataRejected))`;
  expect(execute(ROOT, process.execPath, "-e", probe).stdout).toBe("false\n");
});

it.each([
  ["is missing", (path) => rmSync(path)],
  ["is not this engine's", (path) => writeFileSync(path, Buffer.alloc(4096, 7))],
])("runs all the same if that code %s", (_, spoil) => {
  const copy = scratchFolder();
  for (const name of ["package.json", "dist"]) cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  const compiled = readdirSync(join(copy, "dist/program")).filter((name) => name.endsWith(".code"));
  expect(compiled).not.toEqual([]);
  for (const name of compiled) spoil(join(copy, "dist/program", name));
  writeCase(copy, "case.yaml");
  outputOf(copy, process.execPath, "dist/cli.js", "run", "case.yaml", "--out", "out");
  expect(summaryIn(join(copy, "out")).status).toBe("completed");
});
