import type { Machine, Ram } from "./machine.js";
import type { MachineSpec } from "./spec.js";

/** A blow is spent when this part of it is left, and one step takes no more than `STRIDE` of it. */
const SPENT = 1e-3;
const STRIDE = 0.15;

/** Each blow does energy × efficiency of work, and the ram's speed falls with the square root of what is left. */
export function hammer({ energy, efficiency, speed: impact }: MachineSpec & { type: "hammer" }): Machine {
  const useful = energy * efficiency;
  const blows = ({ work }: Ram): number => Math.floor(work / useful + SPENT);
  const left = (ram: Ram): number => (blows(ram) + 1) * useful - ram.work;
  const speedWith = (work: number): number => impact * Math.sqrt(Math.min(Math.max(work / useful, 0), 1));
  return {
    // Against a steady resistance the ram slows at a steady rate.
    speed: (ram, stroke) => (speedWith(left(ram)) + speedWith(left(ram) - ram.resistance * stroke)) / 2,
    reach: (ram) => left(ram) / Math.max(ram.resistance, 0),
    stride: (ram) => (STRIDE * useful) / Math.max(ram.resistance, 0),
    blows,
  };
}
