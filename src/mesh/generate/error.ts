import type { Point } from "../../geometry/point.js";

/** An outline that encloses no proper region. `at` is the place of the fault. */
export class MeshError extends Error {
  constructor(
    fault: string,
    readonly at: Point,
  ) {
    super(`The outline ${fault} at [${at.map((value) => Number(value.toPrecision(6))).join(", ")}].`);
    this.name = "MeshError";
  }
}
