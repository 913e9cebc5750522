import { setFlagsFromString } from "node:v8";

/**
 * Each full collection drops the optimised code of short-lived closures, and with a heap as small as a run's V8 makes
 * one at nearly every remesh. Letting the heap grow further between them saves a third of the processor time of a run
 * that remeshes often. Only our own processes do this: the library leaves that of its host as it is.
 */
export function letHeapGrow(): void {
  setFlagsFromString("--heap-growing-percent=500");
}
