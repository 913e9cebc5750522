import type { Box, Point } from "../../geometry/point.js";
import { BoxTree } from "./box-tree.js";

/** How much the size of cells grows over a unit of distance. */
const GRADING = 0.27;

/** How coarse a mesh is. */
export interface Scale {
  /** The size of cells where nothing refines them. */
  readonly base: number;
  /** From 0, which honours every refinement, to 1, which ignores them all. */
  readonly relaxation: number;
}

/** The length of a finished cell's side at a place. */
export type SizeField = (x: number, y: number) => number;

/** Boxes, each with the size of cell that is wanted in it. */
export class Wishes {
  private readonly boxes: number[] = [];
  private readonly sizes: number[] = [];
  private readonly relative: boolean[] = [];
  private tree?: BoxTree;

  /** Asks for a size in the box that has a and b at opposite corners. */
  add(a: Point, b: Point, size: number, relative = false): void {
    this.boxes.push(Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1]));
    this.sizes.push(size);
    this.relative.push(relative);
    this.tree = undefined;
  }

  /** A field that also grants these wishes. */
  refine(field: SizeField, scale: Scale): SizeField {
    if (this.sizes.length === 0) return field;
    this.tree ??= new BoxTree(this.boxes);
    const sizes = this.sizes.map((size, i) => relaxed(this.relative[i] ? size * scale.base : size, scale));
    const envelope = this.tree.envelope(sizes, GRADING);
    return (x, y) => envelope.at(x, y, field(x, y));
  }
}

/** A size of cell for everywhere in a box. */
export interface SizeWindow {
  readonly box: Box;
  readonly size: number;
}

/** Moving towards the base size geometrically keeps the finest places the finest. */
export function relaxed(size: number, { base, relaxation }: Scale): number {
  return relaxation > 0 ? base * (size / base) ** (1 - relaxation) : size;
}
