import type { Film, Picture } from "./film.js";

export type View = "modelled" | "mirrored" | "revolved";
export type Vector = [number, number, number];

/** Quadrilaterals, each with four corners of its own so that a cell's value can end sharply at its sides. */
export interface Skin {
  readonly corners: number[];
  readonly normals: number[];
  /** For each corner, the node and the cell of the mesh that it shows. */
  readonly nodes: number[];
  readonly cells: number[];
}

/** A frame in space, in mm. The lines are lists of separate segments, x, y and z of both ends. */
export interface Shapes {
  readonly skin: Skin;
  readonly mesh: number[];
  readonly outline: number[];
  readonly flowLines: number[];
  readonly dieLines: number[];
  /** Corners of quadrilaterals. */
  readonly dieFaces: number[];
}

/** A revolved part has a quarter cut away to show its inside. */
const SWEEP = 1.5 * Math.PI;
const SECTORS = 45;

/** One copy of the cross-section: mirrored in x or y, and turned about the axis. */
interface Copy {
  readonly flipX: boolean;
  readonly flipY: boolean;
  readonly angle: number;
}

function copiesOf({ mirror }: Film, view: View): Copy[] {
  const flips = (axis: 0 | 1): boolean[] => (view === "modelled" || mirror[axis] === null ? [false] : [false, true]);
  return flips(1).flatMap((flipY) =>
    view === "revolved"
      ? [0, SWEEP].map((angle) => ({ flipX: false, flipY, angle }))
      : flips(0).map((flipX) => ({ flipX, flipY, angle: 0 })),
  );
}

function placer(
  { mirror, grain }: Film,
  { flipX, flipY, angle }: Copy,
): (points: ArrayLike<number>, i: number) => Vector {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return (points, i) => {
    const [x, y] = [grain * points[2 * i], grain * points[2 * i + 1]];
    const across = flipX ? 2 * (mirror[0] ?? 0) - x : x;
    return [across * cos, flipY ? 2 * (mirror[1] ?? 0) - y : y, -across * sin];
  };
}

/** The sides that only one cell has: from a node, to a node, of a cell. */
function freeSides({ points, cells }: Picture): Vector[] {
  const sides = new Map<number, Vector>();
  for (let k = 0; k < cells.length; k++) {
    const [from, to] = [cells[k], cells[k % 4 === 3 ? k - 3 : k + 1]];
    if (from !== to && !sides.delete(to * points.length + from))
      sides.set(from * points.length + to, [from, to, k >> 2]);
  }
  return [...sides.values()];
}

/** The inside of a closed line, as trapezia between the heights of its points. An open line has none. */
export function trapezia(line: Int32Array): number[] {
  const last = line.length - 2;
  if (line[0] !== line[last] || line[1] !== line[last + 1]) return [];
  const heights = [...new Set(line.filter((_, i) => i % 2 === 1))].sort((a, b) => a - b);
  return heights.slice(1).flatMap((top, band) => {
    const bottom = heights[band];
    const crossings: [number, number][] = [];
    for (let i = 0; i < last; i += 2) {
      if (Math.min(line[i + 1], line[i + 3]) > bottom || Math.max(line[i + 1], line[i + 3]) < top) continue;
      const slope = (line[i + 2] - line[i]) / (line[i + 3] - line[i + 1]);
      crossings.push([line[i] + slope * (bottom - line[i + 1]), line[i] + slope * (top - line[i + 1])]);
    }
    crossings.sort((a, b) => a[0] + a[1] - b[0] - b[1]);
    return crossings.flatMap(([low, high], i) => (i % 2 === 0 ? [high, top, low, bottom] : [low, bottom, high, top]));
  });
}

export function shapesOf(film: Film, picture: Picture, view: View): Shapes {
  const { points, cells } = picture;
  const skin: Skin = { corners: [], normals: [], nodes: [], cells: [] };
  const shapes: Shapes = { skin, mesh: [], outline: [], flowLines: [], dieLines: [], dieFaces: [] };
  const corner = (at: Vector, normal: Vector, node: number, cell: number): void => {
    skin.corners.push(...at);
    skin.normals.push(...normal);
    skin.nodes.push(node);
    skin.cells.push(cell);
  };
  // Where the part meets its mirror image there is no surface.
  const isSeam = (line: Int32Array, from: number, to: number): boolean =>
    view !== "modelled" &&
    film.mirror.some(
      (level, axis) => level !== null && [from, to].every((i) => Math.abs(line[2 * i + axis] - level / film.grain) < 1),
    );
  const surface = freeSides(picture).filter(([from, to]) => !isSeam(points, from, to));
  const faces = view === "revolved" ? [] : picture.dies.flatMap(trapezia);

  for (const copy of copiesOf(film, view)) {
    const place = placer(film, copy);
    const trace = (into: number[], line: Int32Array): void => {
      for (let i = 1; i < line.length / 2; i++)
        if (!isSeam(line, i - 1, i)) into.push(...place(line, i - 1), ...place(line, i));
    };
    const normal: Vector = [Math.sin(copy.angle), 0, Math.cos(copy.angle)];
    for (let k = 0; k < cells.length; k++) {
      const at = place(points, cells[k]);
      corner(at, normal, cells[k], k >> 2);
      shapes.mesh.push(...at, ...place(points, cells[k % 4 === 3 ? k - 3 : k + 1]));
    }
    for (const [from, to] of surface) shapes.outline.push(...place(points, from), ...place(points, to));
    for (const line of picture.flowLines) trace(shapes.flowLines, line);
    for (const line of picture.dies) trace(shapes.dieLines, line);
    for (let i = 0; i < faces.length / 2; i++) shapes.dieFaces.push(...place(faces, i));

    if (view !== "revolved" || copy.angle !== 0) continue;
    const angles = Array.from({ length: SECTORS + 1 }, (_, i) => (SWEEP * i) / SECTORS);
    const turned = angles.map((angle) => placer(film, { ...copy, angle }));
    for (const [from, to, cell] of surface) {
      const [a, b] = [place(points, from), place(points, to)];
      const length = Math.hypot(b[0] - a[0], b[1] - a[1]) || 1;
      const [radial, axial] = [(b[1] - a[1]) / length, (a[0] - b[0]) / length];
      const swept = (node: number, i: number): void =>
        corner(
          turned[i](points, node),
          [radial * Math.cos(angles[i]), axial, -radial * Math.sin(angles[i])],
          node,
          cell,
        );
      for (let i = 0; i < SECTORS; i++) {
        swept(from, i);
        swept(from, i + 1);
        swept(to, i + 1);
        swept(to, i);
      }
    }
  }
  return shapes;
}

/** Points between which the part stays through the whole film, so that the camera can stand still. */
export function extentOf(film: Film, pictures: readonly Picture[], view: View): Vector[] {
  const boxes = pictures.map(({ points }) => {
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    points.forEach((value, i) => {
      box[i & 1] = Math.min(box[i & 1], value);
      box[2 + (i & 1)] = Math.max(box[2 + (i & 1)], value);
    });
    return [...box, box[0], box[3], box[2], box[1]];
  });
  const turns = view === "revolved" ? Array.from({ length: 16 }, (_, i) => (i * Math.PI) / 8) : [0];
  const copies = copiesOf(film, view).flatMap((copy) => turns.map((angle) => placer(film, { ...copy, angle })));
  return copies.flatMap((place) => boxes.flatMap((corners) => [0, 1, 2, 3].map((i) => place(corners, i))));
}
