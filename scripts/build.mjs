// Bundles src/ into dist/. With --release it also writes the type declarations and drops the programs of earlier builds.
//
// What package.json lists under `dependencies` stays outside the bundle. Everything else goes in, because Node starts
// much faster from a few files than from hundreds; dist/THIRD-PARTY-NOTICES.txt then carries the licences.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { programScript } from "./build-program.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const RELEASE = process.argv.includes("--release");

/** @type {import("esbuild").BuildOptions} */
const COMMON = {
  bundle: true,
  platform: "node",
  format: "esm",
  target: "node20",
  write: false,
  logLevel: "warning",
  external: Object.keys(manifest(".").dependencies),
};

/** @param {string} folder */
function manifest(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** @param {string[]} args */
function node(...args) {
  execFileSync(process.execPath, args, { stdio: "inherit" });
}

/** Lets bundled CommonJS packages load Node's own modules. @param {string} base */
function requireBanner(base) {
  return {
    js: `import { createRequire as __createRequire } from "node:module"; const require = __createRequire(${base});`,
  };
}

/**
 * Replaces a file in one move, so that a command started during a build never reads half of it.
 * @param {string} path
 * @param {string | Uint8Array} content
 */
function publish(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, content, { mode: path.endsWith("cli.js") ? 0o755 : 0o644 });
  renameSync(draft, path);
}

/** A package's licence file, or else the licence that its README ends with. @param {string} folder */
function licenceIn(folder) {
  const read = (/** @type {RegExp} */ name) => {
    const file = readdirSync(folder).find((entry) => name.test(entry));
    return file && readFileSync(join(folder, file), "utf8");
  };
  const text = read(/^licen[cs]e/i) ?? /^Copyright [^]*/m.exec(read(/^readme/i) ?? "")?.[0];
  if (!text) throw new Error(`${folder} has no licence to ship with the bundle`);
  return text;
}

/** @param {string[]} inputs The paths of the bundled source files. */
function notices(inputs, heading = "The files in this folder include the following packages.\n") {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const sections = [...folders].sort().map((folder) => {
    const { name, version, license } = manifest(folder);
    return `${name} ${version} (${license})\n\n${licenceIn(folder).trim()}\n`;
  });
  return [heading, ...sections].join(`\n${"-".repeat(80)}\n\n`);
}

/** @param {string} entry @param {import("esbuild").BuildOptions} [options] */
async function moduleOf(entry, options) {
  const { outputFiles, metafile } = await build({ ...COMMON, entryPoints: [entry], metafile: true, ...options });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

async function caseSchema() {
  const banner = requireBanner(JSON.stringify(resolve("package.json")));
  const { text } = await moduleOf("src/case/json-schema.ts", { banner });
  const { caseJsonSchema } = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  return `${JSON.stringify(caseJsonSchema(), null, 2)}\n`;
}

/** The script of report.html. Reports are passed on, so it carries the licences of what it includes. */
async function viewerScript() {
  const { outputFiles, metafile } = await build({
    entryPoints: ["src/report/viewer/main.ts"],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    legalComments: "none",
    write: false,
    metafile: true,
    logLevel: "warning",
  });
  const included = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const licences = notices(included, "This script includes the following packages.\n");
  const script = `${outputFiles[0].text}/*\n${licences.replaceAll("*/", "* /")}*/\n`;
  if (/<\/?script/i.test(script)) throw new Error("the viewer has a script tag in it, and cannot be put in a page");
  return script;
}

/** Compiling the kernels takes longer than all the rest, so it is skipped while their sources are unchanged. */
function kernelsAreCurrent() {
  const modified = (/** @type {string} */ path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = ["src/element/assembly", "src/linear/assembly"].flatMap((folder) =>
    readdirSync(folder).map((name) => join(folder, name)),
  );
  const built = modified("src/linear/kernels.generated.ts");
  return [...sources, "scripts/build-kernels.mjs"].every((source) => modified(source) < built);
}

if (RELEASE || !kernelsAreCurrent()) node("scripts/build-kernels.mjs");

const [program, library, frameWorker, schema, viewer] = await Promise.all([
  programScript(COMMON),
  moduleOf("src/index.ts", { banner: requireBanner("import.meta.url") }),
  moduleOf("src/study/frame-worker.ts"),
  caseSchema(),
  viewerScript(),
]);
const launcher = await moduleOf("src/cli/launch.ts", { define: { PROGRAM: JSON.stringify(`./${program.path}`) } });

// The program goes first: it is named by its content, so the old launcher works until the new one replaces it.
publish(`dist/${program.path}`, program.text);
publish("dist/frame-worker.js", frameWorker.text);
publish("dist/viewer.js", viewer);
publish("dist/cli.js", launcher.text);
publish("dist/index.js", library.text);
publish("dist/case.schema.json", schema);
publish("dist/THIRD-PARTY-NOTICES.txt", notices([program, library, frameWorker].flatMap(({ inputs }) => inputs)));
if (spawnSync(process.execPath, ["scripts/precompile.mjs"], { stdio: ["ignore", "ignore", "inherit"] }).status !== 0)
  console.warn("The warm-up run failed, so the command line will start more slowly.");

if (RELEASE) {
  for (const path of readdirSync("dist/program").map((name) => `program/${name}`))
    if (!path.startsWith(program.path)) rmSync(`dist/${path}`);
  rmSync("dist/types", { recursive: true, force: true });
  node("node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json");
}
