import type { Geometry } from "../../mesh/mesh.js";
import { FormatError } from "../error.js";

/** The most that a file may hold. `elements` includes lines and points, and cells that are listed once for each group. */
export const LIMITS = { nodes: 5_000_000, elements: 4_000_000, members: 20_000_000 } as const;

export interface FileCell {
  /** As the file numbers it, so that a message can name it. */
  readonly label: number | string;
  /** Indices of its corners, then of any mid-side nodes, then of any centre: 3 or 6 for a triangle, else 4, 8 or 9. */
  readonly nodes: readonly number[];
}

/** A named set of nodes and edges. An edge is two consecutive entries: the indices of its ends. */
export interface FileGroup {
  readonly nodes: number[];
  readonly edges: number[];
  /** Edges that belong to the group only where they lie on the surface. */
  readonly edgesIfFree: number[];
}

/** The scalar fields from which a run can go on. */
export const CELL_FIELDS = ["strain", "damage", "thickness"] as const;
export type Fields = Partial<Record<(typeof CELL_FIELDS)[number] | "temperature", Float64Array>>;

/** What a mesh file says, before any check of its shape. */
export interface FileMesh {
  readonly format: string;
  /** x, y and z of each node. */
  readonly points: readonly number[];
  readonly cells: readonly FileCell[];
  readonly groups: ReadonlyMap<string, FileGroup>;
  /** Named sets of cells, by their indices. */
  readonly regions: ReadonlyMap<string, readonly number[]>;
  /** The regions that the file treats as bodies of their own. */
  readonly bodies?: readonly string[];
  /** The element types that imply a kind of model. */
  readonly types?: ReadonlyMap<string, Geometry>;
  /** `temperature` is at the nodes, the others in the cells. */
  readonly fields?: Fields;
  readonly warnings?: readonly string[];
}

export function emptyGroup(): FileGroup {
  return { nodes: [], edges: [], edgesIfFree: [] };
}

/** The entry of a map, which is made if there is none. */
export function entryOf<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function cornerCount(nodes: readonly number[]): number {
  return nodes.length === 3 || nodes.length === 6 ? 3 : 4;
}

export function checkCount(count: number, what: keyof typeof LIMITS, line?: number): number {
  if (count <= LIMITS[what]) return count;
  const name = what === "members" ? "members of sets" : what;
  throw new FormatError(`${count} ${name} are more than the limit of ${LIMITS[what]}`, line);
}

export function solidError(label: number | string, line?: number): FormatError {
  return new FormatError(`element ${label} is a 3D solid; Tanzo needs a 2D mesh of the cross-section`, line);
}

/** A piece of a file, short enough to quote. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** NaN unless the text is a finite decimal number: `Number` alone also takes blanks and hexadecimals. */
export function decimal(text: string): number {
  const value = DECIMAL.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
