import { isDrawing } from "../formats/dxf/groups.js";
import { FormatError } from "../formats/error.js";
import { filletedProfile, ProfileError, type Corner } from "../geometry/fillet.js";
import { boxAround, lerp, type Box, type Point } from "../geometry/point.js";
import { encloses, segmentsOf, signedArea } from "../geometry/polygon.js";
import type { Circle, Profile, Shape } from "../geometry/shape.js";
import { crossingsOf } from "../geometry/weld.js";
import { SAGITTA } from "./billet.js";
import { dxfFigure } from "./drawing-dxf.js";
import { magnificationOf, placementOf } from "./drawing-placement.js";
import { tableFigure } from "./drawing-table.js";
import type { Findings, KeyPath } from "./error.js";
import type { FileInput } from "./schema/drawing.js";
import { show } from "./wording.js";

export { placementOf };

/** What a drawing is read for. A die's curves are divided to suit the size of the workpiece. */
export type Use = { readonly for: "die"; readonly size: number } | { readonly for: "billet" };

/** What a file holds, in its own coordinates. */
export interface Figure {
  readonly chains: readonly (readonly Corner[])[];
  /** The line of each corner of a table. */
  readonly lines?: readonly number[];
  /** If the only chain is one. */
  readonly circle?: Circle;
  /** The unit that the file states, in mm. */
  readonly unit?: number;
  /** How it was understood, and what may have been misunderstood. */
  readonly remarks: readonly string[];
  readonly doubts: readonly string[];
}

/** A drawing in the model's coordinates. */
export interface Drawing extends Pick<Figure, "circle" | "remarks" | "doubts"> {
  /** A billet has its outline first, then its holes, each with the metal on its left. */
  readonly profiles: readonly Profile[];
}

/** A die so many times larger or smaller than the workpiece is probably in other units than its file says. */
const IMPLAUSIBLE = 200;

/** Reads a DXF file or a table of points, and places it. Bad input throws a `FormatError`. */
export function parseDrawing(bytes: Uint8Array, input: FileInput, use: Use): Drawing {
  const dxf = /\.(dxf|dwg)$/i.test(input.file ?? "") || isDrawing(bytes);
  const { chains, lines, circle, unit, remarks, doubts } = dxf
    ? dxfFigure(bytes, input, use)
    : tableFigure(bytes, input);
  const magnification = magnificationOf(input, unit);
  const size = sizeOf(boxAround(chains.flat().map(([x, y]): Point => [x, y]))) * magnification;
  const placement = placementOf(input, unit);
  // The end of an arc on the axis is computed, and round-off must not leave it at a negative radius.
  const tidy = (value: number): number => (Math.abs(value) < 1e-7 * size ? 0 : Math.round(value * 1e10) / 1e10);
  const place = (point: Point): Point => {
    const [x, y] = placement(point);
    return [tidy(x), tidy(y)];
  };

  const profiles = chains.map((chain) => {
    const corners = chain.map(([x, y, radius = 0]): Corner => [...place([x, y]), radius * magnification]);
    if (use.for === "billet") corners.push(corners[0]);
    try {
      return filletedProfile(corners, SAGITTA * (use.for === "die" ? use.size : size));
    } catch (error) {
      if (!(error instanceof ProfileError)) throw error;
      if (error.corner === undefined) throw new FormatError(error.message);
      throw new FormatError(
        `at ${show(chain[error.corner % chain.length].slice(0, 2))}, ${error.message}`,
        lines?.[error.corner],
      );
    }
  });
  return {
    profiles: use.for === "billet" ? outlineAndHoles(profiles) : profiles,
    circle: circle && { kind: "circle", center: place(circle.center), radius: circle.radius * magnification },
    remarks,
    doubts,
  };
}

function sizeOf({ min, max }: Box): number {
  return Math.max(max[0] - min[0], max[1] - min[1]);
}

function outlineAndHoles(profiles: readonly Profile[]): Profile[] {
  const loops = profiles
    .map(({ points }) => ({ points, area: signedArea(points), sides: segmentsOf(points, true) }))
    .sort((a, b) => b.area - a.area);
  const fix = "keep only the workpiece's outline and holes on a layer, and name that with the key layer";
  const crossed = loops.length > 1 ? crossingsOf(loops.map(({ points }) => points)).at(0) : undefined;
  if (crossed) {
    const at = lerp(...loops.flatMap(({ sides }) => sides)[crossed.segments[0]], crossed.along[0]);
    throw new FormatError(`two outlines meet at ${show(at)}; ${fix}`);
  }
  return loops.map(({ points }, i) => {
    if (i === 0) return { kind: "profile", points, closed: true };
    const around = loops.slice(0, i).filter(({ sides }) => encloses(sides, points[0]));
    if (around.length !== 1)
      throw new FormatError(`the outline through ${show(points[0])} is a second piece, not a hole; ${fix}`);
    return { kind: "profile", points: points.toReversed(), closed: true };
  });
}

function readDrawing(input: FileInput, use: Use, path: KeyPath, findings: Findings): Drawing | undefined {
  const [name, key] = [input.file!, path.at(-1) === "file" ? path : [...path, "file"]];
  const drawing = findings.read(key, name, (bytes) => parseDrawing(bytes, input, use));
  if (!drawing) return undefined;
  const { profiles, circle, remarks, doubts } = drawing;
  const box = boxAround(profiles[0].points);
  const [x, y] = [0, 1].map((axis) => `${show(box.min[axis])} to ${show(box.max[axis])}`);
  const holes = ["", " with 1 hole"][profiles.length - 1] ?? ` with ${profiles.length - 1} holes`;
  const result = circle
    ? `a circle of radius ${show(circle.radius)} mm about ${show(circle.center)}`
    : `${profiles[0].closed ? "a closed" : "an open"} profile${holes}, x ${x} mm, y ${y} mm`;
  findings.note(key, `${name}: ${[result, ...remarks].join("; ")}`);
  for (const doubt of doubts) findings.warn(key, `${name}: ${doubt}`);
  if (use.for === "die" && !input.units && Math.abs(Math.log(sizeOf(box) / use.size)) > Math.log(IMPLAUSIBLE)) {
    const sizes = `the die measures ${show(sizeOf(box))} mm and the workpiece ${show(use.size)} mm`;
    findings.warn(key, `${name}: ${sizes}; give the drawing's true unit with the key units`);
  }
  return drawing;
}

/** The shape in `input.file`, for a workpiece of this size. `path` is the place of the die in the case. */
export function readDieDrawing(input: FileInput, size: number, path: KeyPath, findings: Findings): Shape | undefined {
  const drawing = readDrawing(input, { for: "die", size }, path, findings);
  return drawing && (drawing.circle ?? drawing.profiles[0]);
}

/** The outline in `input.file`, then its holes, each with the metal on its left. `path` is the place of the workpiece. */
export function readBilletDrawing(input: FileInput, path: KeyPath, findings: Findings): Point[][] | undefined {
  return readDrawing(input, { for: "billet" }, path, findings)?.profiles.map(({ points }) => [...points]);
}
