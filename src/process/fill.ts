import { faceOf } from "../contact/face.js";
import { boxAround, distance, type Box, type Point } from "../geometry/point.js";
import { distanceToSegment, segmentsOf, type Segment } from "../geometry/polygon.js";
import type { Shape } from "../geometry/shape.js";
import { cellAt } from "../mesh/locate.js";
import { cellSizes, pointOf, type Mesh } from "../mesh/mesh.js";
import { cellCentres } from "../mesh/moments.js";
import { Rim } from "../mesh/rim.js";
import { edgeLength, surfaceOf } from "../mesh/surface.js";
import { cavityAround } from "./cavity.js";
import { mirrorPlanes, type MirrorPlane } from "./mirrors.js";
import type { Model } from "./model.js";
import { arePlatens, leaveNoPocket } from "./platens.js";
import { clipped, Rooms, type Wall } from "./rooms.js";
import { sizeOf, sum } from "./state.js";
import type { Fill, Pocket } from "./step.js";

/** The narrowest gap that counts, as a part of the root of the workpiece's area, unless that takes too many points. */
const RESOLUTION = 1 / 250;
const MOST_POINTS = 12_000;
/** What is further from the workpiece than this many times its length is outside. */
const REACH = 1.5;
/** Platens can close nothing beyond the metal, so less is enough. */
const REACH_OF_PLATENS = 0.1;
/** A node this close to a die, as a part of its edge's length, touches it. */
const TOUCHING = 0.05;
/** The gap over the length of a chord: more than in a quarter circle, less than in a square corner. */
const SLIVER = 0.3;
const CIRCLE_SIDES = 2000;

/** How well the metal fills the dies. If they form no cavity, only pockets that it has shut in count. */
export function fillOf(model: Model, mesh: Mesh, dieTravel: readonly Point[]): Fill | undefined {
  if (model.dies.length === 0) return undefined;
  const { loops, nodes } = surfaceOf(mesh);
  const planes = mirrorPlanes(model);
  const extent = boxAround(Array.from(nodes, (node) => pointOf(mesh, node)));
  const platens = arePlatens(model);
  const box = surroundings(extent, planes, platens ? REACH_OF_PLATENS : REACH);
  const walls = [
    ...model.dies.map(({ shape }, die) => outlineOf(shape, dieTravel[die]).flatMap((side) => clipped(side, box))),
    ...planes.map((plane) => [acrossBox(plane, box)]),
  ].map((segments, owner): Wall => ({ owner, segments }));
  const length = walls.flatMap(({ segments }) => segments).reduce((total, side) => total + distance(...side), 0);
  const spacing = Math.max(RESOLUTION * sizeOf(mesh), length / MOST_POINTS);
  if (platens && leaveNoPocket(model, mesh, extent, dieTravel, spacing)) return undefined;

  const rim = new Rim(mesh);
  const tools = new Rooms(walls, box, spacing);
  const seed = tools.triangleAt(deepestPoint(mesh, rim));
  if (seed < 0) return undefined;
  const tooling = { rooms: tools, planes, velocities: model.dies.map(({ velocity }) => velocity) };
  const cavity = cavityAround(tooling, seed, (triangle) => cellAt(mesh, ...tools.centre(triangle)) >= 0);
  const inCavity = new Set(cavity.triangles);

  const outline = loops.flatMap((loop) =>
    segmentsOf(
      Array.from(loop, (node) => pointOf(mesh, node)),
      true,
    ),
  );
  // Pockets lie within the cavity, and the walls far from it take most of the time.
  const near = cavity.closed ? boxOver(tools, cavity.triangles, extent) : box;
  const nearWalls = walls.map(({ owner, segments }) => ({
    owner,
    segments: segments.flatMap((side) => clipped(side, near)),
  }));
  const metal = { owner: walls.length, segments: [...outline, ...cavity.throats] };
  const rooms = new Rooms([...nearWalls, metal], near, spacing);
  const isSliver = sliverTest(model, mesh, dieTravel, rooms);
  const pockets = rooms.enclosed().flatMap((room): Pocket[] => {
    const inner = rooms.centre(room.reduce((a, b) => (rooms.area(b) > rooms.area(a) ? b : a)));
    if (cellAt(mesh, ...inner) >= 0) return [];
    const corners = room.flatMap((triangle) => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2]);
    const touched = walls.filter(({ owner }) => corners.some((corner) => rooms.owner(corner) === owner));
    const dies = touched.flatMap(({ owner }) => model.dies[owner]?.name ?? []);
    // Between open dies, a space from face to face about the axis is the bore of a ring.
    const bore = !cavity.closed && touched.length > Math.max(dies.length, 2);
    if (dies.length === 0 || bore || !inCavity.has(tools.triangleAt(inner))) return [];
    const onDies = corners
      .filter((corner) => rooms.owner(corner) < model.dies.length)
      .map((corner) => rooms.point(corner));
    // Where the metal lifts off the flat face of an open die, there is no hollow to fill.
    if (!cavity.closed && touched.length === 1 && isStraight(onDies, spacing)) return [];
    const gap = onDies.reduce(
      (most, point) => (rim.nearest(...point, most) ? most : rim.nearest(...point)!.distance),
      0,
    );
    return isSliver(corners, gap) ? [] : [{ dies, ...measured(model, rooms, room), gap }];
  });
  if (cavity.gaping && pockets.length === 0) return undefined;

  const empty = pockets.reduce((total, { volume }) => total + volume, 0);
  const whole = cavity.closed ? measured(model, tools, cavity.triangles).volume : metalVolume(model, mesh) + empty;
  return { fraction: Math.max(1 - empty / whole, 0), pockets: pockets.sort((a, b) => b.volume - a.volume) };
}

/** The box in which walls count. It ends just behind each mirror. */
function surroundings({ min, max }: Box, planes: readonly MirrorPlane[], lengths: number): Box {
  const reach = lengths * Math.max(max[0] - min[0], max[1] - min[1]);
  const low: [number, number] = [min[0] - reach, min[1] - reach];
  const high: [number, number] = [max[0] + reach, max[1] + reach];
  for (const { axis, level, side } of planes) (side > 0 ? low : high)[axis] = level - (side * reach) / 100;
  return { min: low, max: high };
}

/** The box round some triangles and another box, with room to spare. */
function boxOver(rooms: Rooms, triangles: readonly number[], other: Box): Box {
  const points = [other.min, other.max];
  for (const triangle of triangles) for (let k = 0; k < 3; k++) points.push(rooms.point(3 * triangle + k));
  const { min, max } = boxAround(points);
  const spare = 4 * rooms.spacing;
  return { min: [min[0] - spare, min[1] - spare], max: [max[0] + spare, max[1] + spare] };
}

function isStraight(points: readonly Point[], tolerance: number): boolean {
  const furthestFrom = (from: Point): Point => points.reduce((a, b) => (distance(from, b) > distance(from, a) ? b : a));
  const end = furthestFrom(points[0]);
  const chord: Segment = [end, furthestFrom(end)];
  return points.every((point) => distanceToSegment(point, chord) < tolerance);
}

function acrossBox({ axis, level }: MirrorPlane, { min, max }: Box): Segment {
  const onPlane = ([x, y]: Point): Point => (axis === 0 ? [level, y] : [x, level]);
  return [onPlane(min), onPlane(max)];
}

function outlineOf(shape: Shape, [dx, dy]: Point): Segment[] {
  if (shape.kind === "profile")
    return segmentsOf(
      shape.points.map(([x, y]) => [x + dx, y + dy]),
      shape.closed,
    );
  const { center, radius } = shape;
  const points = Array.from({ length: CIRCLE_SIDES }, (_, i): Point => {
    const angle = (2 * Math.PI * i) / CIRCLE_SIDES;
    return [center[0] + dx + radius * Math.cos(angle), center[1] + dy + radius * Math.sin(angle)];
  });
  return segmentsOf(points, true);
}

/** The cell centre furthest from the surface. It lies in the body of the part and not in its flash. */
function deepestPoint(mesh: Mesh, rim: Rim): Point {
  const centres = cellCentres(mesh);
  let deepest: Point = [centres[0], centres[1]];
  for (let i = 0, depth = 0; i < centres.length; i += 2) {
    if (rim.nearest(centres[i], centres[i + 1], depth)) continue;
    deepest = [centres[i], centres[i + 1]];
    depth = rim.nearest(...deepest)!.distance;
  }
  return deepest;
}

/** Tells a space that only a straight edge leaves on a curved wall: it is shallow, and no node of it is off the dies. */
function sliverTest(
  { dies }: Model,
  mesh: Mesh,
  dieTravel: readonly Point[],
  rooms: Rooms,
): (corners: readonly number[], gap: number) => boolean {
  const { nodes } = surfaceOf(mesh);
  const longest = nodes.reduce((most, node) => Math.max(most, edgeLength(mesh, node)), 0);
  const free = Array.from(nodes)
    .map((node) => ({ at: pointOf(mesh, node), reach: Math.max(TOUCHING * edgeLength(mesh, node), rooms.spacing) }))
    .filter(({ at: [x, y], reach }) =>
      dies.every(({ shape }, die) => !faceOf(shape).tangent(x - dieTravel[die][0], y - dieTravel[die][1], reach)),
    )
    .map(({ at }) => at);
  return (corners, gap) => {
    if (gap <= rooms.spacing) return true;
    if (gap > SLIVER * longest) return false;
    const points = corners.map((corner) => rooms.point(corner));
    const { min, max } = boxAround(points);
    const exposed = free.some((at) => points.some((point) => distance(point, at) < rooms.spacing / 2));
    return !exposed && gap <= SLIVER * distance(min, max);
  };
}

function measured(
  { geometry, depth }: Model,
  rooms: Rooms,
  triangles: readonly number[],
): { volume: number; centre: Point } {
  let [area, x, y] = [0, 0, 0];
  for (const triangle of triangles) {
    const [part, centre] = [rooms.area(triangle), rooms.centre(triangle)];
    area += part;
    x += part * centre[0];
    y += part * centre[1];
  }
  return { centre: [x / area, y / area], volume: geometry === "axisymmetric" ? 2 * Math.PI * x : depth * area };
}

function metalVolume({ geometry, depth }: Model, mesh: Mesh): number {
  return geometry === "axisymmetric" ? sum(cellSizes(mesh, true)) : depth * sum(cellSizes(mesh));
}
