import { Chain, type Foot } from "../geometry/chain.js";
import type { Circle, Shape } from "../geometry/shape.js";

/** A line that touches a die, as seen from a point near it. */
export interface Tangent {
  /** Where it touches. */
  readonly x: number;
  readonly y: number;
  /** The unit normal, out of the die. */
  readonly nx: number;
  readonly ny: number;
  /** The distance of the point from the die; negative inside. */
  readonly gap: number;
  /** The distance along the die's outline. */
  readonly arc: number;
}

/** The surface of a die, in the die's own frame. */
export interface Face {
  /** Whether it is only a sheet, with no solid behind it. */
  readonly open: boolean;
  /** The tangent at the nearest point within `reach`. Past the end of an open profile there is none. */
  tangent(x: number, y: number, reach: number): Tangent | undefined;
  /** In a hollow of the die: the nearest other wall, which stands in front of `first` and at an angle to it. */
  otherWall(x: number, y: number, reach: number, first: Tangent): Tangent | undefined;
  /** The line of the nearest flat whose normal is accepted. */
  nearestWall(x: number, y: number, reach: number, accept: (nx: number, ny: number) => boolean): Tangent | undefined;
}

const known = new WeakMap<Shape, Face>();

export function faceOf(shape: Shape): Face {
  let face = known.get(shape);
  if (!face) {
    face = shape.kind === "circle" ? circleFace(shape) : new ProfileFace(new Chain(shape.points, shape.closed));
    known.set(shape, face);
  }
  return face;
}

/** A plane of symmetry, which the metal cannot cross: n·p ≥ level. */
export function planeFace(nx: number, ny: number, level: number): Face {
  return {
    tangent(x: number, y: number, reach: number): Tangent | undefined {
      const gap = nx * x + ny * y - level;
      return gap < reach ? { x: x - gap * nx, y: y - gap * ny, nx, ny, gap, arc: nx * y - ny * x } : undefined;
    },
    otherWall: () => undefined,
    nearestWall: () => undefined,
    open: false,
  };
}

function circleFace({ center, radius }: Circle): Face {
  return {
    tangent(x: number, y: number, reach: number): Tangent | undefined {
      const distance = Math.hypot(x - center[0], y - center[1]);
      if (distance - radius > reach) return undefined;
      const nx = (x - center[0]) / distance;
      const ny = (y - center[1]) / distance;
      const arc = radius * (Math.atan2(-ny, -nx) + Math.PI);
      return { x: center[0] + radius * nx, y: center[1] + radius * ny, nx, ny, gap: distance - radius, arc };
    },
    otherWall: () => undefined,
    nearestWall: () => undefined,
    open: false,
  };
}

/** Walls that differ by less than this angle (10°) count as one. */
const SAME_WALL = Math.cos(Math.PI / 18);

class ProfileFace implements Face {
  readonly open: boolean;
  private readonly roundOff: number;

  constructor(private readonly chain: Chain) {
    this.open = !chain.closed;
    this.roundOff = 1e-7 * chain.arc[chain.count];
  }

  tangent(x: number, y: number, reach: number): Tangent | undefined {
    const { chain } = this;
    const foot = chain.nearest(x, y, reach);
    if (!foot) return undefined;
    const { segment, along, distance } = foot;
    const flat = this.alongSegment(foot, x, y);
    if ((along > 0 && along < 1) || distance < this.roundOff) return flat;
    const beside = chain.beside(segment, along ? 1 : -1);
    if (beside < 0) {
      const overshoot = (x - foot.x) * chain.tx[segment] + (y - foot.y) * chain.ty[segment];
      return Math.abs(overshoot) < this.roundOff ? flat : undefined;
    }
    // Behind a hollow corner either wall will do, since `otherWall` finds the second.
    if (chain.turnAt(segment + along) <= 0) {
      const other = this.alongSegment({ segment: beside, along: 1 - along, x: foot.x, y: foot.y, distance }, x, y);
      return other.gap < flat.gap ? other : flat;
    }
    return {
      x: foot.x,
      y: foot.y,
      nx: (x - foot.x) / distance,
      ny: (y - foot.y) / distance,
      gap: distance,
      arc: flat.arc,
    };
  }

  otherWall(x: number, y: number, reach: number, first: Tangent): Tangent | undefined {
    const { chain, roundOff } = this;
    const foot = chain.nearest(x, y, reach, (segment, along) => {
      if (chain.ty[segment] * first.nx - chain.tx[segment] * first.ny > SAME_WALL) return false;
      if ((along === 0 || along === 1) && chain.turnAt(segment + along) >= 0) return false;
      const ahead = (end: number): number => (chain.x[end] - first.x) * first.nx + (chain.y[end] - first.y) * first.ny;
      return (
        chain.offset(segment, first.x, first.y) > -roundOff && Math.max(ahead(segment), ahead(segment + 1)) > roundOff
      );
    });
    return foot && this.alongSegment(foot, x, y);
  }

  nearestWall(x: number, y: number, reach: number, accept: (nx: number, ny: number) => boolean): Tangent | undefined {
    const foot = this.chain.nearest(x, y, reach, (segment) => accept(this.chain.ty[segment], -this.chain.tx[segment]));
    return foot && this.alongSegment(foot, x, y);
  }

  private alongSegment(foot: Foot, x: number, y: number): Tangent {
    const { chain } = this;
    const { segment } = foot;
    const arc = chain.arc[segment] + foot.along * chain.lengths[segment];
    return {
      x: foot.x,
      y: foot.y,
      nx: chain.ty[segment],
      ny: -chain.tx[segment],
      gap: chain.offset(segment, x, y),
      arc,
    };
  }
}
