// Compiles the AssemblyScript kernels into a TypeScript module, so that loading them needs no file access.
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";
import asc from "assemblyscript/asc";

const source = new URL("../src/", import.meta.url);
const options = "-O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --use abort=".split(" ");
// Warning 112 is about vectors that cross into JavaScript. Ours only pass between the kernels' own files.
options.push("--disableWarning", "112");
options.push("--maximumMemory", "65535");

let binary;
const { error } = await asc.main(
  ["element/assembly/index.ts", "--baseDir", fileURLToPath(source), "--outFile", "kernels.wasm", ...options],
  {
    stderr: process.stderr,
    writeFile(_name, contents) {
      binary = contents;
    },
  },
);
if (error) throw error;

// The import of the memory ends with its kind, 2, and the flags of its limits. One more flag declares it shared.
const MEMORY_IMPORT = "\x03env\x06memory\x02\x01";
const memoryImport = Buffer.from(binary).indexOf(MEMORY_IMPORT);
if (memoryImport < 0) throw new Error("The kernels do not import a memory with a maximum size");

writeFileSync(
  new URL("linear/kernels.generated.ts", source),
  `// Written by scripts/build-kernels.mjs from src/*/assembly. Do not edit.
export const MEMORY_FLAGS_AT: number = ${memoryImport + MEMORY_IMPORT.length - 1};
export const KERNELS_BASE64: string =
  "${Buffer.from(binary).toString("base64")}";
`,
);
