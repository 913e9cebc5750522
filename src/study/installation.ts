import { createRequire } from "node:module";
import { dirname, join } from "node:path";

// The package finds itself by name, which holds in the sources, in the bundle and wherever it is installed.
const load = createRequire(import.meta.url);
const MANIFEST = load.resolve("tanzo/package.json");

export const VERSION: string = (load(MANIFEST) as { version: string }).version;

/** The folder of the benchmark cases that come with the package. */
export const SHIPPED_CASES: string = join(dirname(MANIFEST), "cases");

/** The script that goes into every report, which the build bundles. */
export const VIEWER_SCRIPT: string = join(dirname(MANIFEST), "dist", "viewer.js");

/** The program of the thread that writes frames, which the build bundles too. */
export const FRAME_WORKER: string = join(dirname(MANIFEST), "dist", "frame-worker.js");
