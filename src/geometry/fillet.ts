import { boxAround, distance, lerp, type Point } from "./point.js";
import { leftness, selfCrossing, signedArea } from "./polygon.js";
import type { Profile } from "./shape.js";

/** A point of a drawn profile, with the radius of its fillet if it has one. */
export type Corner = readonly [x: number, y: number, radius?: number];

/** A profile that cannot be drawn. `corner` is the index of the point at fault, if a single one is. */
export class ProfileError extends Error {
  constructor(
    message: string,
    readonly corner?: number,
  ) {
    super(message);
  }
}

interface Vertex {
  readonly at: Point;
  readonly radius: number;
  readonly index: number;
}

export const MAX_ARC_ANGLE = (4 * Math.PI) / 180;
const MAX_ARC_SEGMENTS = 2000;
/** Relative to a profile's size for lengths, and in radians for angles. */
const ROUND_OFF = 1e-9;

/**
 * Rounds the corners and divides the arcs so that no chord is further than `sagitta` from its arc. The profile is closed,
 * and made counter-clockwise, if its last point repeats its first. An open one keeps its direction.
 */
export function filletedProfile(corners: readonly Corner[], sagitta: number): Profile {
  const { min, max } = boxAround(corners.map(([x, y]): Point => [x, y]));
  const tiny = ROUND_OFF * distance(min, max);
  const distinct = distinctVertices(corners, tiny);
  if (distinct.length < 2) throw new ProfileError("a profile needs at least two different points");

  const closed = distance(distinct[0].at, distinct[distinct.length - 1].at) <= tiny;
  if (closed) distinct[0] = merged(distinct[0], distinct.pop()!);
  const vertices = withoutCollinear(distinct, closed);

  const setbacks = vertices.map(
    (vertex, i) => vertex.radius && vertex.radius * Math.tan(Math.abs(turnAt(vertices, i)) / 2),
  );
  checkFit(vertices, setbacks, closed, tiny);
  const drawn = vertices.flatMap(({ at, radius }, i) => (radius > 0 ? arcAt(vertices, i, setbacks[i], sagitta) : [at]));

  // Fillets that use up a whole side end where their neighbour starts.
  const points = drawn.filter((point, i) => i === 0 || distance(point, drawn[i - 1]) > 2 * tiny);
  if (closed && distance(points[0], points[points.length - 1]) <= 2 * tiny) points.pop();

  const crossed = selfCrossing(points, closed);
  if (crossed) throw new ProfileError(`the profile crosses itself at [${crossed.map(brief).join(", ")}]`);
  if (closed && signedArea(points) < 0) points.reverse();
  return { kind: "profile", points, closed };
}

function distinctVertices(corners: readonly Corner[], tiny: number): Vertex[] {
  const vertices: Vertex[] = [];
  corners.forEach(([x, y, radius = 0], index) => {
    if (radius < 0) throw new ProfileError(`a fillet's radius cannot be negative, got ${radius}`, index);
    const vertex: Vertex = { at: [x, y], radius, index };
    const last = vertices.at(-1);
    if (last && distance(last.at, vertex.at) <= tiny) vertices[vertices.length - 1] = merged(last, vertex);
    else vertices.push(vertex);
  });
  return vertices;
}

function merged(first: Vertex, repeat: Vertex): Vertex {
  if (first.radius > 0 && repeat.radius > 0 && first.radius !== repeat.radius) {
    throw new ProfileError(`one corner has two radii, ${first.radius} and ${repeat.radius}`, repeat.index);
  }
  return repeat.radius > first.radius ? repeat : first;
}

/** A point in the middle of a straight side is no corner, and must not limit the fillets at the side's ends. */
function withoutCollinear(vertices: readonly Vertex[], closed: boolean): Vertex[] {
  return vertices.filter(({ radius, index }, i) => {
    if (!closed && (i === 0 || i === vertices.length - 1)) {
      if (radius > 0)
        throw new ProfileError(`the end of an open profile has no corner for a fillet of radius ${radius}`, index);
      return true;
    }
    const turn = Math.abs(turnAt(vertices, i));
    if (turn > Math.PI - ROUND_OFF) throw new ProfileError("the profile doubles back on itself here", index);
    return turn > ROUND_OFF;
  });
}

function neighbours(vertices: readonly Vertex[], i: number): [before: Point, here: Point, after: Point] {
  return [vertices.at(i - 1)!.at, vertices[i].at, vertices[(i + 1) % vertices.length].at];
}

/** The change of direction at a vertex; positive to the left. */
function turnAt(vertices: readonly Vertex[], i: number): number {
  const [a, b, c] = neighbours(vertices, i);
  return Math.atan2(leftness(a, b, c), (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]));
}

/** A fillet takes its setback, r·tan(turn/2), from each of its two sides. */
function checkFit(vertices: readonly Vertex[], setbacks: readonly number[], closed: boolean, tiny: number): void {
  for (let i = 0; i < vertices.length - (closed ? 0 : 1); i++) {
    const j = (i + 1) % vertices.length;
    const length = distance(vertices[i].at, vertices[j].at);
    if (setbacks[i] + setbacks[j] <= length + tiny) continue;
    const [large, small] = setbacks[i] >= setbacks[j] ? [i, j] : [j, i];
    const shared = setbacks[small] > 0 ? `, and the fillet there needs ${brief(setbacks[small])} mm` : "";
    throw new ProfileError(
      `a fillet of radius ${brief(vertices[large].radius)} does not fit: it needs ${brief(setbacks[large])} mm of the ` +
        `${brief(length)} mm side to [${vertices[small].at.map(brief).join(", ")}]${shared}`,
      vertices[large].index,
    );
  }
}

/** The number of equal chords for an arc. Round-off in an angle that divides evenly does not add one. */
export function arcDivisions(radius: number, turn: number, sagitta: number): number {
  // A chord that spans the angle θ lies r·θ²/8 inside its arc.
  const angle = Math.min(MAX_ARC_ANGLE, Math.sqrt((8 * sagitta) / radius));
  return Math.min(Math.ceil(Math.abs(turn) / angle - 1e-6) || 1, MAX_ARC_SEGMENTS);
}

function arcAt(vertices: readonly Vertex[], i: number, setback: number, sagitta: number): Point[] {
  const [before, here, after] = neighbours(vertices, i);
  const { radius } = vertices[i];
  const turn = turnAt(vertices, i);
  const start = lerp(here, before, setback / distance(here, before));
  const heading = Math.atan2(here[1] - before[1], here[0] - before[0]);
  const count = arcDivisions(radius, turn, sagitta);
  const points = [start];
  for (let k = 1; k < count; k++) {
    const half = (turn * k) / count / 2;
    const chord = 2 * radius * Math.abs(Math.sin(half));
    points.push([start[0] + chord * Math.cos(heading + half), start[1] + chord * Math.sin(heading + half)]);
  }
  return [...points, lerp(here, after, setback / distance(here, after))];
}

function brief(value: number): number {
  return Number(value.toPrecision(5));
}
