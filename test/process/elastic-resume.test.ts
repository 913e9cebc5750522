import { expect, test } from "vitest";
import { pack, unpack } from "../../src/formats/archive.js";
import { simulate } from "../../src/process/simulate.js";
import { modelOf, upsetting } from "../support.js";

test.each(["elastic-plastic", "volume-elastic"])(
  "a stored %s run goes on bit for bit, through a release",
  (formulation) => {
    const { dies, stop, ...common } = upsetting({}, { friction: { shear: 0.3 }, temperature: 200, heatTransfer: 5000 });
    const thermal = { density: 7800, specificHeat: 500, conductivity: 40, emissivity: 0.5, expansion: 12e-6 };
    const model = modelOf({
      ...common,
      workpiece: { ...common.workpiece, temperature: 800 },
      material: { flow: { law: "swift", K: 400, e0: 0.02, n: 0.2 }, youngsModulus: 150e3, ...thermal },
      heat: { ambient: 20, convection: 500 },
      remesh: { every: 6 },
      solver: { formulation },
      stages: [
        { name: "press", dies, stop, steps: 10 },
        { name: "out", release: { coolTo: 20 }, stop: { time: 5 }, steps: 4 },
      ],
    });
    const marks = [];
    const steps = [...simulate(model, { mark: (bookmark) => marks.push(pack(bookmark)) })];
    expect(steps.at(-1).pointData.springback).toBeDefined();
    for (const stored of [marks[3], marks[8], marks.at(-3)]) {
      const rest = [...simulate(model, { from: unpack(stored) })];
      expect(rest).toEqual(steps.slice(-rest.length));
    }
  },
);
