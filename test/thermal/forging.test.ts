import { expect, test } from "vitest";
import { cellCount } from "../../src/mesh/mesh.js";
import { modelOf, relativeError, run, upsetting } from "../support.js";
import { content } from "./bodies.js";

const INSULATED = { density: 7850, specificHeat: 600, conductivity: 30, emissivity: 0 };

test("the heat in the metal and its die grows by the work done, across forced remeshes", () => {
  // prettier-ignore
  const profile = [[0, 10], [25, 10], [25, 20], [0, 20], [0, 10]];
  const model = modelOf(
    upsetting(
      {
        workpiece: { rectangle: { x: [0, 10], y: [0, 10] }, mesh: { elements: 200 }, temperature: 900 },
        material: { flow: { law: "constant", stress: 300 }, ...INSULATED },
        heat: { ambient: 20, convection: 0, fraction: 1 },
        remesh: { every: 4 },
        stop: { stroke: 5 },
        steps: 20,
      },
      {
        profile,
        velocity: [0, -20],
        friction: { shear: 0.4 },
        temperature: 200,
        heatTransfer: 1e4,
        material: INSULATED,
      },
    ),
  );
  const { steps, last, outcome } = run(model);
  const heatIn = ({ mesh, pointData }) => {
    const section = { geometry: "axisymmetric", thickness: new Float64Array(cellCount(mesh)) };
    return content({ mesh, section, material: model.material.thermal, temperature: pointData.temperature.values });
  };
  const ofMetal = heatIn(last) - heatIn(steps[0]);
  const ofDie = heatIn(last.dieBodies[0]) - heatIn(steps[0].dieBodies[0]);
  // The energy is that of both halves.
  const work = last.energy / 2;
  expect(outcome.status).toBe("completed");
  expect(last.remeshes).toBeGreaterThanOrEqual(4);
  expect(ofDie).toBeGreaterThan(0.5 * work);
  expect(relativeError(ofMetal + ofDie, work)).toBeLessThan(0.01);
});
