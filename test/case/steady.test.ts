import { describe, expect, it } from "vitest";
import { parseCase } from "../../src/case/load.js";
import { rollingCase, upsetting } from "../support.js";

const steady = (changes) => rollingCase({ analysis: "steady", stop: undefined, ...changes });
const through = { rectangle: { x: [-30, 10], y: [0, 2.5] } };

describe("a steady case", () => {
  it("keeps its stop, steps and remesh with a note, and no warning", () => {
    const { model, notes, warnings } = parseCase(rollingCase({ analysis: "steady", steps: 9, remesh: false }));
    expect(model).toMatchObject({ stop: { time: 0, kind: "time" }, steady: { tension: { front: 0, back: 0 } } });
    expect(notes).toEqual(["stop", "steps", "remesh"].map((key) => `case: ${key}: is not used by a steady analysis`));
    expect(warnings).toEqual([]);
  });

  it("reads tensions and the rolls' constants in any unit, and takes steel for what is left out", () => {
    const of = (changes) => parseCase(steady(changes)).model.steady;
    expect(of({ tension: { back: "0.02 GPa" } }).tension).toEqual({ front: 0, back: 20 });
    expect(of({ flattening: true }).flattening).toEqual({ youngsModulus: 210e3, poissonsRatio: 0.3 });
    expect(of({ flattening: { youngsModulus: "600 GPa" } }).flattening).toEqual({
      youngsModulus: 600e3,
      poissonsRatio: 0.3,
    });
    expect(of({ flattening: false }).flattening).toBeUndefined();
  });

  it("may be drawn through the roll, which an incremental one may not", () => {
    expect(parseCase(steady({ workpiece: through })).warnings).toEqual([]);
    expect(() => parseCase(rollingCase({ workpiece: through }))).toThrow("0.5 mm inside the workpiece");
  });

  // prettier-ignore
  const wall = [[-40, 2.5], [-5, 2.5], [0, 0.5], [20, 0.5]];
  it.each([[wall], [wall.toReversed()]])("faces an open profile that cuts it towards the mirror", (profile) => {
    // prettier-ignore
    const dies = { die: { profile }, ram: { profile: [[-30, 0], [-30, 3]], velocity: [1, 0] } };
    // The solid is on the left of the outline.
    expect(parseCase(steady({ workpiece: through, dies })).model.dies[0].shape.points[0]).toEqual([-40, 2.5]);
    expect(() => parseCase(steady({ workpiece: through, dies, mirror: {} }))).toThrow(
      "dies.die.profile: this open profile cuts",
    );
  });

  it.each([
    ["geometry: a steady analysis", steady({ geometry: "plane-stress" })],
    ["stages: a steady analysis", steady({ dies: undefined, stages: [{ name: "one" }] })],
    ["machine: a steady analysis", steady({ machine: { type: "hydraulic", speed: 1, loadLimit: 1000, die: "roll" } })],
    ["tension: applies only to a steady", rollingCase({ tension: { front: 1 } })],
    ["flattening: applies only to a steady", rollingCase({ flattening: true })],
    ["flattening.youngsModulus: must be at least", steady({ flattening: { youngsModulus: 210 } })],
    [
      "expect[0].at: a steady analysis",
      steady({ expect: [{ of: "roll.fy", at: { time: 0 }, value: 1, tolerance: 1, source: "s" }] }),
    ],
    [
      "is not a result of this case",
      rollingCase({ expect: [{ of: "roll.forwardSlip", value: 1, tolerance: 1, source: "s" }] }),
    ],
  ])("is refused with %s", (message, input) => {
    expect(() => parseCase(input)).toThrow(message);
  });

  it("is refused, at a line of its file, if nothing flows through it", () => {
    const text = JSON.stringify(upsetting({ analysis: "steady" }), null, 1);
    expect(() => parseCase(text, { file: "upset.json" })).toThrow(/^upset\.json:\d+:\d+: \w/);
  });
});
