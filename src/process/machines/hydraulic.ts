import type { Machine, Ram } from "./machine.js";
import type { MachineSpec } from "./spec.js";

/** A ram that has slowed to this part of its speed has stalled. */
const CRAWL = 0.01;
/** Below this rate sensitivity, going slower does not lower the load. */
const INSENSITIVE = 0.005;

/** It runs at full speed until it meets its limit, then at whatever speed holds the load there. */
export function hydraulic({ speed: full, loadLimit }: MachineSpec & { type: "hydraulic" }): Machine {
  return {
    speed({ load, speed, sensitivity }: Ram): number {
      if (load <= 0 || sensitivity < INSENSITIVE) return full;
      return Math.min(Math.max(speed * (loadLimit / load) ** (1 / sensitivity), CRAWL * full), full);
    },
    stallsAt: ({ speed, sensitivity }) =>
      sensitivity < INSENSITIVE || speed < 1.001 * CRAWL * full ? loadLimit : undefined,
  };
}
