import {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, it } from "vitest";
import { ROOT, outputOf } from "../cli/tanzo.js";
import { scratchFolder, summaryIn } from "../results/fixtures.js";

const QUICK_CASE = "frictionless-upsetting.yaml";

const TYPED_USE = `
import { type Summary, loadCase, run, steps } from "tanzo";
const upsetting = loadCase("node_modules/tanzo/cases/${QUICK_CASE}");
for (const { stroke } of steps(upsetting)) stroke satisfies number;
const summary: Summary = await run(upsetting, { out: "from-library" });
// @ts-expect-error The model is not part of the API.
void upsetting.model;
console.log(summary.status);
`;

/** A repository of the working tree as it is, without anything built. */
let source: string;

beforeAll(() => {
  source = mkdtempSync(join(tmpdir(), "tanzo-source-"));
  const files = outputOf(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(source, file));
  outputOf(source, "git", "init");
  outputOf(source, "git", "add", ".");
  outputOf(source, "git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid", "commit", "-m", "Snapshot");
});

afterAll(() => rmSync(source, { recursive: true, force: true }));

function tarball(): string {
  const folder = scratchFolder();
  symlinkSync(join(ROOT, "node_modules"), join(source, "node_modules"));
  outputOf(source, "npm", "pack", "--pack-destination", folder);
  return join(folder, readdirSync(folder)[0]);
}

it.each([
  { origin: "a local git URL", spec: (): string => `git+${pathToFileURL(source).href}` },
  { origin: "npm pack", spec: tarball },
])("works outside the checkout when installed from $origin", ({ spec }) => {
  const project = scratchFolder();
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  outputOf(project, "npm", "install", "--prefer-offline", "--no-audit", spec());
  const installed = join(project, "node_modules/tanzo");
  const tanzo = (...args: string[]): string => outputOf(project, join(project, "node_modules/.bin/tanzo"), ...args);

  for (const format of ["vtu", "vtp"]) {
    tanzo("run", join(installed, "cases", QUICK_CASE), "--format", format, "--out", format);
    expect(summaryIn(join(project, format))).toMatchObject({ status: "completed", kernels: "wasm-simd" });
  }

  tanzo("plot", "vtp", "--out", "frame.png");
  expect(readFileSync(join(project, "frame.png")).toString("latin1", 1, 4)).toBe("PNG");

  // With the slow cases taken out of the installed copy, a bare `verify` shows that it looks there.
  const shipped = readdirSync(join(installed, "cases"));
  expect(shipped).toEqual(readdirSync(join(source, "cases")));
  for (const file of shipped) if (file !== QUICK_CASE) rmSync(join(installed, "cases", file));
  expect(tanzo("verify")).toMatch(new RegExp(`^PASS ${QUICK_CASE}[^]*1 of 1 case passed`));

  writeFileSync(join(project, "use.ts"), TYPED_USE);
  const compiler = join(ROOT, "node_modules/typescript/bin/tsc");
  outputOf(project, process.execPath, compiler, "--strict", "--module", "nodenext", "--target", "es2022", "use.ts");
  expect(outputOf(project, process.execPath, "use.js")).toBe("completed\n");

  expect(JSON.parse(readFileSync(join(installed, "dist/case.schema.json"), "utf8"))).toHaveProperty("properties.dies");
  expect(readFileSync(join(installed, "dist/THIRD-PARTY-NOTICES.txt"), "utf8")).toMatch(/^yargs \d/m);
});

it("has a lock file that names no registry", () => {
  expect(readFileSync(join(ROOT, "package-lock.json"), "utf8")).not.toContain('"resolved"');
});
