import { timedMachine, type Machine } from "./machine.js";
import type { MachineSpec } from "./spec.js";

/** A slider crank whose bottom dead centre comes after `length` of travel. */
export function crank({ stroke, strokesPerMinute, rod }: MachineSpec & { type: "crank" }, length: number): Machine {
  const radius = stroke / 2;
  // r·(1 − cos θ) + L·(1 − √(1 − (r·sin θ/L)²)), written to keep its digits near the bottom and for an endless rod.
  const heightAt = (angle: number): number => {
    const offset = radius * Math.sin(angle);
    return stroke * Math.sin(angle / 2) ** 2 + (offset * offset) / rod / (1 + Math.sqrt(1 - (offset / rod) ** 2));
  };
  return timedMachine((travel) => {
    let [low, high] = [0, Math.PI];
    for (let i = 0; i < 60; i++) {
      const middle = (low + high) / 2;
      if (heightAt(middle) < length - travel) low = middle;
      else high = middle;
    }
    return (-low * 30) / Math.PI / strokesPerMinute;
  });
}
