import { FormatError } from "../error.js";
import { apply, compose, IDENTITY, type Transform } from "./curve.js";
import { MAX_ENTITIES, type Block, type Document } from "./document.js";
import { DEGREE, planeOf } from "./entities.js";
import type { Item } from "./item.js";

export const MAX_BLOCK_DEPTH = 32;

const EXTERNAL = 4;

export function blockOf(insert: Item, { blocks }: Document): Block | undefined {
  const block = blocks.get(insert.text(2).toUpperCase());
  return block && !(block.head.number(70, 0) & EXTERNAL) ? block : undefined;
}

function gridOf(insert: Item): number[] {
  return [70, 71].map((code) => Math.max(1, Math.floor(insert.number(code, 1))));
}

/** Where each copy of an inserted block goes. The spacing of an array turns with the insert, but is not scaled. */
export function placesOf(insert: Item, block: Block): Transform[] {
  const angle = DEGREE * insert.number(50, 0);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const frame = compose(planeOf(insert), [
    [cos, sin],
    [-sin, cos],
    [insert.number(10, 0), insert.number(20, 0)],
  ]);
  const [u, v] = [[insert.number(41, 1), 0] as const, [0, insert.number(42, 1)] as const];
  const base = apply([u, v, IDENTITY[2]], [block.head.number(10, 0), block.head.number(20, 0)]);
  const [columns, rows] = gridOf(insert);
  const [dx, dy] = [insert.number(44, 0), insert.number(45, 0)];
  return Array.from({ length: columns * rows }, (_, k) =>
    compose(frame, [u, v, [(k % columns) * dx - base[0], Math.floor(k / columns) * dy - base[1]]]),
  );
}

/** The entity's share of the limit, which grows with the work of reading it. */
function weightOf({ codes, parts }: Item): number {
  return Math.max(1, parts.length + codes.filter((code) => code === 10).length, codes.length >> 4);
}

/** Refuses blocks that nest too deeply or multiply too far, without expanding any. */
export function checkExpansion(document: Document): void {
  interface Measure {
    count: number;
    depth: number;
  }
  const known = new Map<Block, Measure>();
  const measure = (entities: readonly Item[], above: readonly Block[]): Measure => {
    const total = { count: 0, depth: 0 };
    for (const item of entities) {
      total.count += weightOf(item);
      const block = item.type === "INSERT" ? blockOf(item, document) : undefined;
      if (block) {
        if (above.includes(block)) throw item.fault(`puts block ${JSON.stringify(item.text(2))} inside itself`);
        if (above.length + (known.get(block)?.depth ?? 0) >= MAX_BLOCK_DEPTH)
          throw new FormatError(`blocks may be nested at most ${MAX_BLOCK_DEPTH} deep`, item.line);
        const inner = known.get(block) ?? measure(block.entities, [...above, block]);
        known.set(block, inner);
        const [columns, rows] = gridOf(item);
        total.count += columns * rows * (inner.count + weightOf(block.head));
        total.depth = Math.max(total.depth, inner.depth + 1);
      }
      if (total.count > MAX_ENTITIES)
        throw new FormatError(
          `a drawing may have at most ${MAX_ENTITIES} entities, with its blocks expanded`,
          item.line,
        );
    }
    return total;
  };
  measure(document.entities, []);
}
