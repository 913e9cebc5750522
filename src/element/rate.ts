import { CellRows, type Address, type RowLayout } from "../linear/cell-rows.js";
import type { Job } from "../linear/kernels.js";
import type { ElementPattern } from "../linear/sparse.js";
import type { Mesh } from "../mesh/mesh.js";

interface Element {
  readonly revolved: boolean;
  /** The share of εx + εy in the third component of the deviator. */
  readonly lateral: number;
  /** The points of a cell at which the dilatation is constrained. */
  readonly constrained: number;
  readonly dilatationWeight: number;
}

const GEOMETRY = ["cells", "nodal", "thickness", "rows", "weights", "volumes"] as const;
/** `SHAPE_BYTES` of `assembly/shape.ts`, in numbers for one cell. */
const SHAPE = 20;

/** The vector whose length is the equivalent rate: the deviator, then any hourglass rates, then any dilatation. */
export abstract class Rate extends CellRows {
  readonly weights = this.data.weights;
  readonly count = this.weights.length;
  readonly points: number;
  readonly components: number;

  constructor(mesh: Mesh, pattern: ElementPattern, layout: RowLayout) {
    super(mesh.cells, pattern, layout);
    this.points = layout.points;
    this.components = layout.components;
  }

  /** Forms B from the positions in `data.nodal` and from `data.thickness`. False if a cell is inside out. */
  abstract form(): boolean;
}

/** The rate at the four Gauss points. */
export class GaussRate extends Rate {
  private readonly rule: readonly number[];

  constructor(mesh: Mesh, pattern: ElementPattern, element: Element, pointwiseDilatation: boolean) {
    const { revolved, lateral, constrained, dilatationWeight } = element;
    const components = dilatationWeight ? 4 : 3;
    super(mesh, pattern, { points: 4, components, constrained });
    this.rule = [components, constrained, dilatationWeight, Number(pointwiseDilatation), Number(revolved), lateral];
  }

  form(): boolean {
    return this.forCells((n, at) => ["formRows", n, ...this.rule, ...GEOMETRY.map(at)]);
  }
}

/** The mean rate of each cell, on the kernels of `assembly/one-point.ts`. */
export class MeanRate extends Rate {
  private readonly rule: readonly number[];

  constructor(
    mesh: Mesh,
    pattern: ElementPattern,
    private readonly element: Element,
    stabilized: boolean,
  ) {
    const { revolved, lateral, constrained, dilatationWeight } = element;
    // Two hourglass modes, and the twist of a ring.
    const stabilizers = stabilized ? (revolved ? 3 : 2) : 0;
    const components = 3 + stabilizers + (dilatationWeight ? 1 : 0);
    super(mesh, pattern, { points: 1, components, constrained, packed: SHAPE });
    this.rule = [stabilizers, dilatationWeight, lateral];
  }

  form(): boolean {
    const { revolved, lateral } = this.element;
    return this.forCells((n, at) => [
      "formShapes",
      n,
      this.rule[0],
      Number(revolved),
      lateral,
      at("packed"),
      ...GEOMETRY.map(at),
    ]);
  }

  protected override applyJob(n: number, at: Address, into: "e" | "change"): Job {
    return ["applyPoint", n, ...this.rule, at("packed"), at("cells"), at("nodal"), at(into)];
  }

  protected override spreadJob(n: number, at: Address): Job {
    return ["spreadPoint", n, ...this.rule, at("packed"), at("cells"), at("a"), at("e"), at("work"), at("nodal")];
  }

  protected override stiffnessJob(n: number, at: Address, dual: number, penalty: number): Job {
    const arrays = ["packed", "a", "inverse", "weights", "z", "e", "h", "slots", "work", "values"] as const;
    return ["addPointStiffness", n, ...this.rule, dual, this.element.constrained ? penalty : 0, ...arrays.map(at)];
  }
}
