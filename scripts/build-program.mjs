// Bundles the command line as a script, in the form that src/cli/launch.ts starts.
import { createHash } from "node:crypto";
import { build } from "esbuild";

/**
 * yargs lays out a command's help at every call, and its measure of text loads Unicode's tables for that. Our help has
 * no colours and no wide characters, so the length of a text is its width.
 * @type {import("esbuild").Plugin}
 */
const PLAIN_HELP = {
  name: "plain-help",
  setup(bundler) {
    const namespace = "plain-help";
    bundler.onResolve({ filter: /^string-width$/ }, ({ path, importer }) =>
      /node_modules[\\/](yargs|cliui|wrap-ansi)[\\/]/.test(importer) ? { path, namespace } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace }, () => ({ contents: "export default (text) => text.length;" }));
  },
};

/** @param {import("esbuild").BuildOptions} common */
export async function programScript(common) {
  const { outputFiles, metafile } = await build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    format: "cjs",
    metafile: true,
    minifyWhitespace: true,
    plugins: [PLAIN_HELP],
    define: { "import.meta.url": "__url" },
    banner: { js: '(function (require, __url, __import) { "use strict";' },
    footer: { js: "})" },
  });
  // A script cannot import, so the launcher does that for it. Only the packages outside the bundle are left to import.
  const text = common.external.reduce(
    (code, name) => code.replaceAll(`import("${name}`, `__import("${name}`),
    outputFiles[0].text,
  );
  const hash = createHash("sha256").update(text).digest("hex").slice(0, 12);
  return { path: `program/${hash}.js`, text, inputs: Object.keys(metafile.inputs) };
}
