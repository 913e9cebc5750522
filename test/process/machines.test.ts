import { describe, expect, test } from "vitest";
import { relativeError, run, upsetting } from "../support.js";

const VOLUME = 1000 * Math.PI;
const VISCOUS = { flow: { law: "power", K: 100, m: 0.2 } };

/** Frictionless upsetting of a cylinder 20 mm high, modelled as its upper half, so the ram makes twice the stroke. */
function driven(machine, changes = {}) {
  const input = upsetting({ machine, ...changes });
  delete input.dies.top.velocity;
  if (!input.stop) delete input.stop;
  const result = run(input);
  if (result.outcome.status !== "completed") throw new Error(result.outcome.reason);
  return result;
}

const exactLoad = (stroke, speed) => (100 * (speed / (10 - stroke)) ** 0.2 * VOLUME) / (10 - stroke);

describe("a crank press", () => {
  const [radius, rod, omega] = [50, 200, 2 * Math.PI];
  const height = (angle) =>
    radius + rod - radius * Math.cos(angle) - Math.sqrt(rod ** 2 - (radius * Math.sin(angle)) ** 2);
  const { steps, last, outcome } = driven(
    { type: "crank", stroke: 100, strokesPerMinute: 60, rod, capacity: 50_000 },
    { material: VISCOUS },
  );

  test("follows the slider crank to its bottom dead centre", () => {
    for (const { time, stroke } of steps) expect(height(omega * (last.time - time))).toBeCloseTo(2 * (3 - stroke), 8);
  });

  test("gives the metal its speed, which sets the load", () => {
    for (const { time, stroke, speed, loads } of steps.slice(0, -5)) {
      const angle = omega * (last.time - time);
      const exact = (omega * (height(angle + 1e-6) - height(angle - 1e-6))) / 4e-6;
      expect(relativeError(speed, exact)).toBeLessThan(5e-3);
      expect(relativeError(loads[0].load, exactLoad(stroke, exact))).toBeLessThan(3e-3);
    }
  });

  test("warns when the load exceeds its capacity", () => {
    expect(outcome.warnings).toEqual([expect.stringContaining("capacity of 50 kN")]);
  });
});

describe("a velocity table", () => {
  // prettier-ignore
  test("by time: the stroke is its integral, and ends where the speed does", () => {
    const { steps, last, outcome } = driven({ type: "table", speeds: [[0, 0], [1, 4], [2, 0]] });
    for (const { time, stroke } of steps) expect(stroke).toBeCloseTo(time < 1 ? time ** 2 : 2 - (2 - time) ** 2, 7);
    expect(last.stroke).toBeCloseTo(2, 7);
    expect(outcome.warnings).toEqual([expect.stringContaining("1 mm short")]);
  });

  // prettier-ignore
  test("by stroke: a speed in proportion to the height gives a constant strain rate", () => {
    const { steps } = driven({ type: "table", by: "stroke", speeds: [[0, 20], [10, 10]] });
    for (const { time, stroke } of steps) expect(time).toBeCloseTo(Math.log(10 / (10 - stroke)), 9);
  });
});

describe("a hydraulic press", () => {
  test("stalls at its limit on a metal that ignores the rate", () => {
    const { last, outcome } = driven({ type: "hydraulic", speed: 10, loadLimit: 40_000 });
    expect(outcome).toMatchObject({ stoppedBy: "load", warnings: [expect.stringContaining("short")] });
    expect(relativeError(10 - last.stroke, (100 * VOLUME) / 40_000)).toBeLessThan(6e-3);
  });

  test("slows down to hold its limit on a rate-sensitive metal", () => {
    const { steps, outcome } = driven({ type: "hydraulic", speed: 20, loadLimit: 36_000 }, { material: VISCOUS });
    expect(outcome.stoppedBy).toBe("stroke");
    expect(steps[0].speed).toBe(10);
    for (const { stroke, speed, loads } of steps.slice(0, -1)) {
      expect(relativeError(loads[0].load, Math.min(exactLoad(stroke, 10), 36_000))).toBeLessThan(5e-3);
      expect(relativeError(loads[0].load, exactLoad(stroke, speed))).toBeLessThan(5e-3);
    }
  });
});

describe("a hammer", () => {
  const hammer = { type: "hammer", energy: "125 J", efficiency: 0.8, speed: 5000 };

  test.each([1, 3])("does energy × efficiency of work in each of %i blows", (blows) => {
    const { last, outcome } = driven({ ...hammer, blows, pause: 2 }, { stop: undefined });
    expect(outcome).toMatchObject({ stoppedBy: "blows", stages: [{ blows }] });
    expect(relativeError(last.energy, blows * 1e5)).toBeLessThan(1e-3);
    expect(relativeError(Math.log(10 / (10 - last.stroke)), (blows * 1e5) / (200 * VOLUME))).toBeLessThan(2e-3);
    expect(last.time).toBeCloseTo(2 * (blows - 1), 1);
  });

  test("spends it on a rate-sensitive metal with friction too, slowing as it goes", () => {
    const input = upsetting({ material: VISCOUS, machine: hammer }, { friction: { shear: 0.4 } });
    delete input.dies.top.velocity;
    const { steps, last } = run(input);
    const work = steps
      .slice(1)
      .reduce((sum, s, i) => sum + (s.stroke - steps[i].stroke) * (s.loads[0].load + steps[i].loads[0].load), 0);
    expect(relativeError(last.energy, 1e5)).toBeLessThan(1e-3);
    expect(relativeError(work, 1e5)).toBeLessThan(0.02);
    for (const { energy, speed } of steps.filter((s) => s.energy < 7e4)) {
      expect(relativeError(speed, 2500 * Math.sqrt(1 - energy / 1e5))).toBeLessThan(0.02);
    }
  });
});
