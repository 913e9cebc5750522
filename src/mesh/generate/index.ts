import type { Mesh } from "../mesh.js";
import type { Loop, SizeSource } from "../outline.js";
import { draftForCount, draftForSize, type Drafter } from "./count.js";
import { draftMesh } from "./draft.js";
import { regionOf } from "./region.js";
import { Wishes, type SizeWindow } from "./size-field.js";

export { MeshError } from "./error.js";
export type { SizeWindow } from "./size-field.js";

export interface MeshRequest {
  /** About how many cells there are to be, or the length of a cell's side where nothing refines it. */
  readonly target: { readonly elements: number } | { readonly size: number };
  readonly sources?: readonly SizeSource[];
  readonly windows?: readonly SizeWindow[];
  /** Lets refinement raise the count up to this before it is relaxed. */
  readonly mostElements?: number;
}

/** The least size that can be asked for, as a part of the extent or the base size. Round-off would shape finer cells. */
const FINEST = 1e-6;

/**
 * Fills an outline with strictly convex quadrilaterals. Outer loops run counter-clockwise and holes clockwise.
 * Throws a `MeshError` if the outline is not valid.
 */
export function generateMesh(loops: readonly Loop[], request: MeshRequest): Mesh {
  const { target, sources = [], windows = [], mostElements } = request;
  const amount = "size" in target ? target.size : target.elements;
  if (!(amount > 0 && amount < Infinity)) throw new RangeError(`A mesh's target must be positive, got ${amount}.`);
  const region = regionOf(loops);

  const wishes = new Wishes();
  const finest = FINEST * region.extent;
  for (const { x, y, size, relative } of sources) {
    if (size < Infinity) wishes.add([x, y], [x, y], Math.max(size, relative ? FINEST : finest), relative);
  }
  for (const { box, size } of windows) wishes.add(box.min, box.max, Math.max(size, finest));

  const drafter: Drafter = (scale, most) => draftMesh(region, wishes, scale, most);
  const draftFor = "size" in target ? draftForSize : draftForCount;
  return draftFor(drafter, region.area, amount, mostElements).finish();
}
