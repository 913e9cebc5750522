import { describe, expect, test } from "vitest";
import { RateOperator, RULES } from "../../src/element/operator.js";
import { elementPattern, multiply } from "../../src/linear/pattern.js";
import { gridMesh } from "../../src/mesh/grid.js";

// The kernels take two cells at a time, so an odd number is the harder case.
const CELLS = 15;
const grid = gridMesh({ min: [1, 0], max: [4, 2] }, 5, 3);
const mesh = { ...grid, points: grid.points.map((x, i) => x + 0.1 * Math.sin(7 * i)) };
const pattern = elementPattern(mesh.cells, mesh.points.length / 2, 2);
const velocity = mesh.points.map((_, i) => Math.sin(i * i));

function operatorOf(geometry, rule, dilatationWeight, shape = mesh) {
  const operator = new RateOperator(shape, pattern, geometry, RULES[rule], dilatationWeight);
  const valid = operator.update(shape, { geometry, thickness: new Float64Array(CELLS).fill(2) });
  return { ...operator, valid };
}

describe.each(["plane-strain", "axisymmetric", "plane-stress"])("one point in %s", (geometry) => {
  test("has the volumes of the Gauss points, and their mean deviator", () => {
    const [one, four] = ["reduced", "selective"].map((rule) => operatorOf(geometry, rule, 0));
    for (const { rate } of [one, four]) rate.apply(velocity, "e");
    for (let cell = 0; cell < CELLS; cell++) {
      expect(one.volumes[cell]).toBeCloseTo(four.volumes[cell], 12);
      for (let k = 0; k < 3; k++) {
        let sum = 0;
        for (let p = 4 * cell; p < 4 * cell + 4; p++) sum += four.rate.weights[p] * four.rate.data.e[3 * p + k];
        expect(one.rate.data.e[3 * cell + k]).toBeCloseTo(sum / four.volumes[cell], 12);
      }
    }
  });

  test.each([
    ["stabilized", 0],
    ["stabilized", 0.1],
    ["reduced", 0],
    ["reduced", 0.1],
  ])("%s, with a dilatation weight of %d, has a matrix, forces and a power that agree", (rule, weight) => {
    const { rate, dilatation } = operatorOf(geometry, rule, weight);
    const penalty = 7;
    rate.data.a.set(rate.data.a.map((_, cell) => 1 + cell));
    rate.apply(velocity, "e");
    const swelling = dilatation.apply(velocity, "e");
    const forces = new Float64Array(velocity.length);
    rate.spread(forces);
    dilatation.spread(
      swelling.map((value) => penalty * value),
      forces,
    );

    const values = new Float64Array(pattern.rows.length);
    const product = new Float64Array(velocity.length);
    rate.stiffness(0, penalty, values);
    multiply(pattern, values, velocity, product);
    product.forEach((value, i) => expect(value).toBeCloseTo(forces[i], 9));

    const power =
      rate.data.e.reduce((sum, e, i) => sum + rate.data.a[Math.floor(i / rate.components)] * e * e, 0) +
      swelling.reduce((sum, value, cell) => sum + penalty * dilatation.weights[cell] * value * value, 0);
    expect(forces.reduce((sum, force, i) => sum + force * velocity[i], 0) / power).toBeCloseTo(1, 12);
  });

  test.each([0, 7, 14])("refuses a mesh whose cell %d is inside out", (cell) => {
    const cells = mesh.cells.slice();
    cells.subarray(4 * cell, 4 * cell + 4).reverse();
    expect(operatorOf(geometry, "stabilized", 0).valid).toBe(true);
    expect(operatorOf(geometry, "stabilized", 0, { ...mesh, cells }).valid).toBe(false);
  });
});
