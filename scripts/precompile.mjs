// Runs the built command line on a small forging, and stores the code that the engine compiled on the way.
import { mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";

/** It remeshes, so that most of what any run needs is called. */
const WARM_UP = `
geometry: axisymmetric
mirror: { y: 0 }
workpiece:
  rectangle: { x: [0, 10], y: [0, 10] }
  mesh: { divisions: [8, 8] }
material:
  flow: { law: ludwik, yield: 100, K: 50, n: 0.5 }
dies:
  top:
    profile: [[0, 10], [5, 10, 1], [7, 13, 1], [20, 13]]
    velocity: [0, -1]
    friction: { shear: 0.3 }
solver: { linear: multifrontal }
stop: { stroke: 5 }
steps: 10
`;

const folder = mkdtempSync(join(tmpdir(), "tanzo-build-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
const file = join(folder, "warm-up.yaml");
writeFileSync(file, WARM_UP);
process.argv.splice(2, Infinity, "run", file, "--out", join(folder, "out"));

const { script, codeFile } = await import("../dist/cli.js");
process.on("exit", (status) => {
  if (status !== 0) return;
  const draft = `${codeFile}.${process.pid}.tmp`;
  writeFileSync(draft, script.createCachedData());
  renameSync(draft, codeFile);
});
