import type { Die } from "../../contact/die.js";
import { boxAround, type Box, type Point } from "../../geometry/point.js";
import { boxOfShape } from "../../geometry/shape.js";
import { pointOf } from "../../mesh/mesh.js";
import { ringsOf } from "../../mesh/surface.js";
import { mirrorPlanes } from "../../process/mirrors.js";
import type { Boundary, Model } from "../../process/model.js";

/** Coordinates [s, t] along the flow and across it: s is `sign` times the coordinate `axis`, and t is the other. */
export class Frame {
  constructor(
    readonly axis: 0 | 1,
    readonly sign: number,
  ) {}

  local(point: Point): Point {
    return [this.sign * point[this.axis], point[1 - this.axis]];
  }

  global([s, t]: Point): Point {
    return this.axis === 0 ? [this.sign * s, t] : [t, this.sign * s];
  }

  box({ min, max }: Box): Box {
    return boxAround([this.local(min), this.local(max)]);
  }

  /** 1 if s turns into t counter-clockwise, or else −1. */
  get hand(): number {
    return this.axis === 0 ? this.sign : -this.sign;
  }
}

/** Where the metal enters or leaves. */
export interface End {
  /** The prescribed speed along the flow, and the die or the boundary that sets it. */
  readonly speed?: number;
  readonly ram?: number;
  readonly boundaries: readonly number[];
}

/** How the metal of a case passes through its dies. */
export interface Course {
  readonly frame: Frame;
  /** The workpiece as it is drawn, in the frame. */
  readonly piece: Box;
  /** Of the lower and the upper side in t: whether it lies on a mirror or on the axis. */
  readonly mirrored: readonly [boolean, boolean];
  readonly inlet: End;
  readonly outlet: End;
}

export interface Refusal {
  readonly path: readonly string[];
  readonly cause: string;
}

export function isRoll({ shape, surfaceSpeed }: Die): boolean {
  return shape.kind === "circle" && surfaceSpeed !== 0;
}

export function courseOf(model: Model): Course | Refusal {
  const drawn = boxAround(ringsOf(model.mesh).flat());
  const frame = frameOf(model, drawn);
  if (!frame)
    return {
      path: ["analysis"],
      cause: "a steady flow needs a drive: a turning roll, a ram, or an end with a velocity",
    };
  const piece = frame.box(drawn);
  const slack = 1e-6 * (piece.max[1] - piece.min[1]);
  const planes = mirrorPlanes(model);
  if (planes.some(({ axis }) => axis === frame.axis))
    return {
      path: ["analysis"],
      cause: "a steady flow cannot cross a mirror or the axis, but this one is driven that way",
    };
  const isOnPlane = (t: number): boolean => planes.some(({ level }) => Math.abs(level - t) <= slack);

  const moving = model.dies.filter(({ velocity }) => velocity[0] || velocity[1]);
  const ram = moving.find(({ shape }) => frame.box(boxOfShape(shape)).min[0] <= piece.min[0] + slack);
  for (const { name, velocity } of moving) {
    if (ram && frame.local(velocity)[1] === 0 && velocity.every((v, i) => v === ram.velocity[i])) continue;
    const cause =
      "in a steady flow only a ram behind the piece may move, along x or y, and a mandrel with it; " +
      "hold the die still and push or pull the piece";
    return { path: ["dies", name, "velocity"], cause };
  }

  const ends = model.boundaries.map((boundary) => endOf(boundary, model, frame, piece));
  const stray = model.boundaries.find((_, b) => ends[b] === undefined);
  if (stray) {
    const cause = "in a steady flow a boundary must be the front or the back end of the piece, and act along the flow";
    return { path: ["boundaries", stray.name], cause };
  }
  const end = (which: number): End => {
    const boundaries = ends.flatMap((at, b) => (at === which ? b : []));
    const held = boundaries.map((b) => model.boundaries[b].velocity[frame.axis]).find((speed) => speed !== null);
    return { boundaries, speed: held === undefined ? undefined : frame.sign * held };
  };
  const pushed = ram && { ram: model.dies.indexOf(ram), speed: frame.local(ram.velocity)[0] };
  const [inlet, outlet] = [{ ...end(0), ...pushed }, end(1)];
  if (inlet.speed !== undefined && outlet.speed !== undefined) {
    const cause = "the speeds of both ends are given, but the dies set their ratio; give one end a tension instead";
    return { path: ["boundaries", model.boundaries[outlet.boundaries[0]].name, "velocity"], cause };
  }
  return { frame, piece, mirrored: [isOnPlane(piece.min[1]), isOnPlane(piece.max[1])], inlet, outlet };
}

/** The flow goes the way of a ram or a driven end, or else of the first roll's surface. */
function frameOf({ dies, boundaries, feed }: Model, { min, max }: Box): Frame | undefined {
  const driver = [...dies, ...boundaries].find(({ velocity }) => velocity[0] || velocity[1]);
  const along = ([x, y]: Boundary["velocity"]): 0 | 1 => (Math.abs(y ?? 0) > Math.abs(x ?? 0) ? 1 : 0);
  if (driver) return new Frame(along(driver.velocity), Math.sign(driver.velocity[along(driver.velocity)] ?? 0));
  const roll = dies.find(isRoll);
  if (roll?.shape.kind !== "circle") return undefined;
  const { center, radius } = roll.shape;
  // Across the flow, the roll's rim comes close to the middle of the piece and its centre does not.
  const offset = [0, 1].map((k) => center[k] - (min[k] + max[k]) / 2);
  const miss = offset.map((value) => Math.abs(Math.abs(value) - radius));
  const axis = feed ? along(feed) : miss[0] / (max[0] - min[0]) < 1 && miss[1] / (max[1] - min[1]) > 1 ? 1 : 0;
  return new Frame(axis, Math.sign(roll.surfaceSpeed * (axis === 0 ? offset[1] : -offset[0])));
}

/** 0 for the back end of the piece, and 1 for the front. */
function endOf({ nodes, velocity }: Boundary, { mesh }: Model, frame: Frame, piece: Box): number | undefined {
  if (velocity[1 - frame.axis]) return undefined;
  const { min, max } = boxAround(nodes.map((node) => frame.local(pointOf(mesh, node))));
  const near = 0.25 * (piece.max[0] - piece.min[0]);
  return max[0] < piece.min[0] + near ? 0 : min[0] > piece.max[0] - near ? 1 : undefined;
}
