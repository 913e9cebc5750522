import type { Point } from "../../geometry/point.js";
import type { Mesh } from "../../mesh/mesh.js";
import { OUTWARD, SIDES, type Channel, type Side, type Wall } from "./channel.js";
import type { Layout } from "./columns.js";

/** A mesh whose nodes slide along fixed columns. Nodes and cells are numbered across the flow first. */
export class Grid {
  readonly columns: number;
  /** Of cells. A column has one node more. */
  readonly rows: number;
  /** For each side, the die that each column meets. */
  readonly walls: readonly (readonly (Wall | undefined)[])[];
  private readonly cells: Int32Array;

  constructor(
    readonly channel: Channel,
    readonly layout: Layout,
  ) {
    this.columns = layout.u.length;
    this.rows = layout.rows.length - 1;
    this.walls = SIDES.map((side) => layout.u.map((u, i) => channel.wall(side, u, layout.lean[i])));
    this.cells = new Int32Array(4 * (this.columns - 1) * this.rows);
    for (let i = 0; i + 1 < this.columns; i++) {
      for (let j = 0; j < this.rows; j++) {
        const corners = [this.node(i, j), this.node(i + 1, j), this.node(i + 1, j + 1), this.node(i, j + 1)];
        this.cells.set(channel.course.frame.hand > 0 ? corners : corners.reverse(), 4 * this.cell(i, j));
      }
    }
  }

  node(column: number, row: number): number {
    return column * (this.rows + 1) + row;
  }

  cell(column: number, row: number): number {
    return column * this.rows + row;
  }

  surfaceNode(side: Side, column: number): number {
    return this.node(column, side * this.rows);
  }

  nodesOf(column: number): number[] {
    return this.layout.rows.map((_, j) => this.node(column, j));
  }

  /** The point [s, t] of a column at a level. */
  at(column: number, level: number): Point {
    return [this.layout.u[column] + this.layout.lean[column] * this.channel.ahead(level), level];
  }

  /** The die that a side lies against in a column, given the level t of every node. */
  touched(side: Side, column: number, levels: Float64Array): Wall | undefined {
    const wall = this.walls[side][column];
    const gap = wall ? OUTWARD[side] * (wall.level - levels[this.surfaceNode(side, column)]) : Infinity;
    return gap <= 2 * this.channel.slack ? wall : undefined;
  }

  /** The level, unless a die is in the way. */
  confined(side: Side, column: number, level: number): number {
    const wall = this.walls[side][column];
    return wall && OUTWARD[side] * (level - wall.level) > 0 ? wall.level : level;
  }

  mesh(levels: Float64Array): Mesh {
    const { axis, sign } = this.channel.course.frame;
    const points = new Float64Array(2 * levels.length);
    for (let node = 0; node < levels.length; node++) {
      points[2 * node + axis] = sign * this.at(Math.floor(node / (this.rows + 1)), levels[node])[0];
      points[2 * node + 1 - axis] = levels[node];
    }
    return { points, cells: this.cells };
  }

  /** Metal that goes straight on unless a die turns it. A side without a die follows the other, as in tube sinking. */
  firstLevels(): Float64Array {
    const { channel, layout } = this;
    const levels = new Float64Array(this.columns * (this.rows + 1));
    let sides: readonly number[] = channel.entry;
    for (let i = 0; i < this.columns; i++) {
      const before = sides;
      const pushed = SIDES.map((side) => this.confined(side, i, before[side]));
      sides = SIDES.map((side) =>
        channel.course.mirrored[side] || channel.narrows(side)
          ? pushed[side]
          : this.confined(side, i, before[side] + pushed[1 - side] - before[1 - side]),
      );
      layout.rows.forEach((part, j) => (levels[this.node(i, j)] = sides[0] + part * (sides[1] - sides[0])));
    }
    return levels;
  }
}
