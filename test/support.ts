import { parseCase } from "../src/case/load.js";
import { gridMesh } from "../src/mesh/grid.js";
import { surfaceOf } from "../src/mesh/surface.js";
import { drive } from "../src/study/driver.js";

export const TWO_K = 200 / Math.sqrt(3);

/** Uniform numbers in [0, 1) from a seed. */
export function random(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** A small upsetting case; `changes` replace its top-level keys. */
export function upsetting(changes = {}, die = {}) {
  return {
    geometry: "axisymmetric",
    mirror: { y: 0 },
    workpiece: { rectangle: { x: [0, 10], y: [0, 10] }, mesh: { divisions: [6, 6] } },
    material: { flow: { law: "constant", stress: 100 } },
    // prettier-ignore
    dies: { top: { profile: [[-60, 10], [60, 10]], velocity: [0, -1], ...die } },
    stop: { stroke: 3 },
    ...changes,
  };
}

/** A small flat pass from 5 mm to 4 mm; `changes` replace its top-level keys. */
export function rollingCase(changes = {}) {
  return {
    geometry: "plane-strain",
    mirror: { y: 0 },
    workpiece: { rectangle: { x: [-45, -10.5], y: [0, 2.5] }, mesh: { divisions: [46, 2] }, feed: [80, 0] },
    material: { flow: { law: "constant", stress: 100 } },
    dies: { roll: { circle: { center: [0, 102], radius: 100 }, surfaceSpeed: 100, friction: { coulomb: 0.25 } } },
    stop: { time: 0.3 },
    ...changes,
  };
}

export function modelOf(input) {
  return parseCase(input).model;
}

/** Runs a model, or a case as an object, to its end. */
export function run(input) {
  const generator = drive(input.mesh ? input : modelOf(input));
  const steps = [];
  for (;;) {
    const { done, value } = generator.next();
    if (done) return { steps, last: steps.at(-1), outcome: value };
    steps.push(value);
  }
}

export function relativeError(value, exact) {
  return Math.abs(value / exact - 1);
}

export function coordinates(mesh, axis) {
  return mesh.points.filter((_, i) => i % 2 === axis);
}

/** A grid whose inner nodes are moved at random by up to 30 % of a cell. */
export function distortedGrid(box, n, seed) {
  const mesh = gridMesh(box, n, n);
  const next = random(seed);
  const inner = surfaceOf(mesh).next;
  const points = mesh.points.map((value, i) =>
    inner[i >> 1] >= 0 ? value : value + (0.6 * (next() - 0.5) * (box.max[i & 1] - box.min[i & 1])) / n,
  );
  return { points, cells: mesh.cells };
}
