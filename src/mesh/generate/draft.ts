import { cellCount, pointOf, type Mesh } from "../mesh.js";
import { bluntNodes, divideBoundary, pinFurthest, type Chord } from "./boundary.js";
import { MeshError } from "./error.js";
import { shapeWishes, sideEnds } from "./features.js";
import { fillWithLattice } from "./lattice.js";
import { pairTriangles, splitBluntEars } from "./pairing.js";
import type { Region } from "./region.js";
import type { Scale, SizeField, Wishes } from "./size-field.js";
import { cellQuality, smooth } from "./smooth.js";
import { splitCount, splitIntoQuads } from "./split.js";
import { triangulateInside } from "./walls.js";

/** A cell on a curved boundary that is worse than this is worth meshing again for. */
const POOR = 0.2;
const MOST_RETRIES_FOR_QUALITY = 3;

/** A coarse mesh, which is enough to know the count of cells. */
export interface Draft {
  readonly count: number;
  finish(): Mesh;
}

/** Drafts a mesh at one scale. Gives up early on one that would have far more than `most` cells. */
export function draftMesh(region: Region, wishes: Wishes, scale: Scale, most: number): Draft | undefined {
  const { rings } = region;
  const uniform: SizeField = () => scale.base;
  const field = wishes.refine(shapeWishes(region, scale).refine(uniform, scale), scale);
  const pins = rings.map((ring) => new Set([...ring.corners, ...sideEnds(ring, field)]));

  const draft = (mostNodes: number, retries: number): Draft | undefined => {
    const boundary = divideBoundary(rings, pins, field, scale, mostNodes);
    if (!boundary) return undefined;
    const { chords, next } = boundary;
    const starts = chords.map((chord) => chord.start);
    const coarse = triangulateInside(starts, next);
    if (!fillWithLattice(coarse, next, boundary.field, mostNodes)) return undefined;
    const blunt = bluntNodes(boundary);
    splitBluntEars(coarse, blunt);
    const shared = pairTriangles(coarse, blunt);

    const finish = (): Mesh => {
      const mesh = splitIntoQuads(coarse, shared, chords);
      smooth(mesh, 2 * chords.length);
      // Splitting at straight chords gives convex cells, so only a chord whose middle is off it can spoil one.
      const poor = cellsBelow(mesh, retries < MOST_RETRIES_FOR_QUALITY ? POOR : 0);
      const inverted = poor.filter((cell) => cellQuality(mesh, cell) <= 0);
      const culprits = chordsAt(mesh, poor, chords).filter((chord) => chord.bulge > 0.02);
      const again =
        pinFurthest(culprits, pins) ||
        (inverted.length > 0 && (pinFurthest(chordsAt(mesh, inverted, chords), pins) || pinFurthest(chords, pins)));
      if (again) return draft(Infinity, retries + 1)!.finish();
      if (inverted.length === 0) return mesh;
      throw new MeshError("touches itself to within round-off", pointOf(mesh, mesh.cells[4 * inverted[0]]));
    };
    return { count: splitCount(shared), finish };
  };
  return draft(most, 0);
}

function cellsBelow(mesh: Mesh, quality: number): number[] {
  const found: number[] = [];
  for (let cell = 0; cell < cellCount(mesh); cell++) if (cellQuality(mesh, cell) <= quality) found.push(cell);
  return found;
}

/** The chords whose middles are nodes of these cells or of the others split from the same coarse cell. */
function chordsAt({ cells }: Mesh, some: readonly number[], chords: readonly Chord[]): Chord[] {
  if (some.length === 0) return [];
  const centres = new Set(some.map((cell) => cells[4 * cell + 2]));
  const found: Chord[] = [];
  for (let i = 0; i < cells.length; i += 4) {
    if (centres.has(cells[i + 2]) && cells[i + 1] < 2 * chords.length) found.push(chords[cells[i + 1] >> 1]);
  }
  return found;
}
