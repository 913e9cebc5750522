#!/usr/bin/env node
// Starts the command line from code that the build has compiled already, which Node 20 offers only to scripts, not to
// modules. Under another version of Node the engine sets that code aside and compiles the program as usual.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import { tuneEngine } from "./engine.js";

/** The bundle of `main.ts`, relative to this file. The build names it by its content, so its code is never stale. */
declare const PROGRAM: string;

type Program = (require: NodeJS.Require, url: string, importModule: (name: string) => Promise<unknown>) => void;

const load = createRequire(import.meta.url);
// An import would load every part of this module, its streams and promises too.
const { existsSync, readFileSync } = load("node:fs") as typeof import("node:fs");
const filename = fileURLToPath(new URL(PROGRAM, import.meta.url));

export const codeFile: string = `${filename}.code`;

// Compiled code holds only under the flags that it was made with.
tuneEngine();

export const script: Script = new Script(readFileSync(filename, "utf8"), {
  filename,
  cachedData: existsSync(codeFile) ? readFileSync(codeFile) : undefined,
});

(script.runInThisContext() as Program)(load, import.meta.url, (name) => import(name));
