import { timedMachine, type Machine } from "./machine.js";
import type { MachineSpec } from "./spec.js";

/** A stretch of the ram's course: its length, and the time taken to cover a part of it. */
interface Leg {
  readonly length: number;
  timeFor(stroke: number): number;
}

function accelerating(from: number, to: number, length: number): Leg {
  return {
    length,
    timeFor: (stroke) =>
      stroke && (2 * stroke) / (from + Math.sqrt(Math.abs(from ** 2 + ((to ** 2 - from ** 2) * stroke) / length))),
  };
}

function linearInStroke(from: number, to: number, length: number): Leg {
  const slope = (to - from) / length;
  // A speed in proportion to the distance from a stop would never leave or reach it.
  return from === to || from * to === 0
    ? accelerating(from, to, length)
    : { length, timeFor: (stroke) => Math.log1p((slope * stroke) / from) / slope };
}

/** The speed is linear between the points and keeps its last value after them; if that is zero, the ram stops there. */
export function table({ by, points }: MachineSpec & { type: "table" }): Machine {
  const legs = points.map(([at, speed], i) => {
    const [start, from] = points[i - 1] ?? [0, speed];
    return by === "time"
      ? accelerating(from, speed, ((at - start) * (from + speed)) / 2)
      : linearInStroke(from, speed, at - start);
  });
  const [, last] = points[points.length - 1];
  const length = last > 0 ? Infinity : legs.reduce((total, leg) => total + leg.length, 0);
  const timeAt = (stroke: number): number => {
    let time = 0;
    for (const leg of legs) {
      const part = Math.min(stroke, leg.length);
      time += leg.timeFor(part);
      stroke -= part;
    }
    return last > 0 ? time + stroke / last : time;
  };
  return { ...timedMachine(timeAt), reach: ({ stroke }) => length - stroke };
}
