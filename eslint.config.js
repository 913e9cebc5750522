import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import { builtinModules } from "node:module";
import ts from "typescript-eslint";

/** The folders of src/, from the top. Data goes one way, so a folder imports only from the rows below its own. */
const LAYERS = [
  ["cli", "index"],
  ["study"],
  ["report"],
  ["case", "results"],
  ["rolling"],
  ["process"],
  ["flow", "thermal", "elastic"],
  ["element", "contact", "formats"],
  ["mesh", "material"],
  ["geometry", "linear"],
];

/** From this row down, code touches no file and no terminal, so that it also runs in a worker or a browser. */
const FIRST_PORTABLE_ROW = LAYERS.findIndex((row) => row.includes("rolling"));

function layerRules(folder, row) {
  const barred = LAYERS.slice(0, row + 1)
    .flat()
    .filter((name) => name !== folder);
  const patterns = [
    {
      regex: `^(\\./|(\\.\\./)+)(${barred.map((name) => (name === "index" ? "(?<=\\.\\./)index\\.js$" : `${name}/`)).join("|")})`,
      message: `${folder} may import only from the layers below its own; see LAYERS in eslint.config.js.`,
    },
  ];
  const portable = row >= FIRST_PORTABLE_ROW;
  const message = `${folder} must also run in a browser.`;
  if (portable) patterns.push({ regex: `^(node:.*|${builtinModules.join("|")})$`, message });
  return {
    files: [folder === "index" ? "src/index.ts" : `src/${folder}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": [
        "error",
        ...(portable ? ["process", "console", "Buffer"] : []).map((name) => ({ name, message })),
      ],
    },
  };
}

export default defineConfig(
  globalIgnores(["dist/", "results/", "**/*.generated.ts"]),
  js.configs.recommended,
  ts.configs.recommendedTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { eqeqeq: ["error", "smart"], "@typescript-eslint/switch-exhaustiveness-check": "error" },
  },
  {
    // Tests, plain JavaScript and AssemblyScript are outside the TypeScript project.
    files: ["**/*.{js,mjs}", "src/*/assembly/**", "test/**", "vitest.config.ts"],
    extends: [ts.configs.disableTypeChecked],
    languageOptions: { globals: { URL: "readonly", console: "readonly", process: "readonly", Buffer: "readonly" } },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/index.ts", ...LAYERS.flat().map((folder) => `src/${folder}/**`)],
    rules: {
      "no-restricted-syntax": ["error", { selector: "Program", message: "Give this folder a row in LAYERS." }],
    },
  },
  LAYERS.flatMap((folders, row) => folders.map((folder) => layerRules(folder, row))),
);
