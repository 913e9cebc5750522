// Compiles the AssemblyScript kernels into a TypeScript module, so that loading them needs no file access.
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";
import asc from "assemblyscript/asc";

const linear = new URL("../src/linear/", import.meta.url);
const options = "-O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --use abort=".split(" ");
// Warning 112 is about vectors that cross into JavaScript. Ours only pass between the kernels' own files.
options.push("--disableWarning", "112");

let binary;
const { error } = await asc.main(
  ["assembly/index.ts", "--baseDir", fileURLToPath(linear), "--outFile", "kernels.wasm", ...options],
  {
    stderr: process.stderr,
    writeFile(_name, contents) {
      binary = contents;
    },
  },
);
if (error) throw error;

writeFileSync(
  new URL("kernels.generated.ts", linear),
  `// Written by scripts/build-kernels.mjs from src/linear/assembly. Do not edit.
export const KERNELS_BASE64: string =
  "${Buffer.from(binary).toString("base64")}";
`,
);
