import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../results/fixtures.js";
import { ROOT, execute, tanzo } from "./tanzo.js";

// A page's examples run in order in one folder: a `yaml` block is saved under the name in its first line's comment,
// each `tanzo` line of an `sh` block is run, and so is each `js` block.
it.each([
  "README.md",
  "docs/commands.md",
  "docs/tutorial.md",
  "docs/library.md",
  "docs/sweeps.md",
  "docs/rolling.md",
  "docs/slab.md",
  "docs/elasticity.md",
  "docs/die-stress.md",
])("the examples in %s run", (page) => {
  const folder = scratchFolder();
  cpSync(join(ROOT, "cases"), join(folder, "cases"), { recursive: true });
  cpSync(join(ROOT, "meshes"), join(folder, "meshes"), { recursive: true });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/tanzo"), "junction");

  const runs = [];
  for (const [, language, code] of readFileSync(join(ROOT, page), "utf8").matchAll(/^```(\w+)\n([^]*?)^```/gm)) {
    if (language === "yaml") writeFileSync(join(folder, code.slice("# ".length, code.indexOf("\n"))), code);
    if (language === "js") runs.push({ code, ...execute(folder, process.execPath, "--input-type=module", "-e", code) });
    if (language !== "sh") continue;
    for (const [line, args] of code.matchAll(/^(?:npx )?tanzo ([^#\n]*)/gm)) {
      runs.push({ code: line, ...tanzo(folder, ...args.trim().split(/ +/)) });
    }
  }
  expect(runs.length).toBeGreaterThan(0);
  expect(runs.filter(({ status }) => status !== 0)).toEqual([]);
});
