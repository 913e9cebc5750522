import { addMultiple } from "../linear/dot.js";
import type { LinearSolver } from "../linear/sparse.js";
import type { Strains } from "./strains.js";

/** The points that are yielding, and the stiffness C = Dᵉ − Dᵉᵖ that each has lost, 4 × 4. */
export interface Inclusion {
  readonly points: number[];
  readonly lost: Float64Array;
}

const MOST_ITERATIONS = 150;
/** Of the residual, against its first value. Newton's method takes up the rest. */
const TOLERANCE = 1e-3;

/**
 * Turns the elastic response K₀⁻¹F into the tangent one, K_T⁻¹F, by the equivalent inclusion of Yamaguchi, Hori, Kubo
 * and Abe. The yielding points keep their elastic moduli, and carry the eigenstress C·ε that makes them act as they
 * should. So their strains solve (I − B K₀⁻¹ BᵀW C) ε = B K₀⁻¹F, a system of the plastic zone alone. It is symmetric in
 * the product aᵀW C b, and conjugate gradients solve it with one back-substitution an iteration.
 */
export function addInclusion(solver: LinearSolver, strains: Strains, inclusion: Inclusion, change: Float64Array): void {
  const { points, lost } = inclusion;
  const [residual, search, image, eigenstress] = [0, 1, 2, 3].map(() => new Float64Array(4 * points.length));
  const response = new Float64Array(change.length);
  /** aᵀW C b, which leaves C·b in `eigenstress`. */
  const product = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let i = 0; i < b.length; i++) {
      let value = 0;
      for (let j = 0; j < 4; j++) value += lost[4 * i + j] * b[(i & ~3) + j];
      eigenstress[i] = value;
      sum += strains.weights[points[i >> 2]] * a[i] * value;
    }
    return sum;
  };

  points.forEach((point, i) => strains.at(point, change, residual, 4 * i));
  search.set(residual);
  let size = product(residual, residual);
  const goal = TOLERANCE ** 2 * size;
  for (let iteration = 0; iteration < MOST_ITERATIONS && size > goal; iteration++) {
    const whole = product(search, search);
    response.fill(0);
    points.forEach((point, i) => strains.spread(point, eigenstress, 4 * i, response));
    solver.solve(response);
    points.forEach((point, i) => strains.at(point, response, image, 4 * i));
    for (let i = 0; i < image.length; i++) image[i] = search[i] - image[i];
    const curvature = product(image, search);
    // A mechanism: this way the plastic zone has no stiffness left.
    if (!(curvature > 1e-10 * whole)) return;
    const step = size / curvature;
    addMultiple(change, step, response);
    addMultiple(residual, -step, image);
    const before = size;
    size = product(residual, residual);
    for (let i = 0; i < image.length; i++) search[i] = residual[i] + (size / before) * search[i];
  }
}
