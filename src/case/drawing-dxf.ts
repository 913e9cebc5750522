import { readDocument } from "../formats/dxf/document.js";
import { select, type Selection, type Stroke, type Tally } from "../formats/dxf/select.js";
import { circleOf, dividePaths, trace, type Path, type Tracing } from "../formats/dxf/trace.js";
import { pointAt } from "../formats/dxf/curve.js";
import { FormatError } from "../formats/error.js";
import { distance, type Point } from "../geometry/point.js";
import { distanceToSegment, segmentsOf } from "../geometry/polygon.js";
import { SAGITTA } from "./billet.js";
import { magnificationOf } from "./drawing-placement.js";
import type { Figure, Use } from "./drawing.js";
import type { FileInput } from "./schema/drawing.js";
import { closest, show } from "./wording.js";

/** By the value of $INSUNITS, with their size in mm. */
const UNITS = new Map<number, readonly [name: string, size: number]>([
  [1, ["inches", 25.4]],
  [2, ["feet", 304.8]],
  [4, ["mm", 1]],
  [5, ["cm", 10]],
  [6, ["metres", 1000]],
  [8, ["microinches", 25.4e-6]],
  [9, ["mils", 0.0254]],
  [10, ["yards", 914.4]],
  [12, ["nanometres", 1e-6]],
  [13, ["micrometres", 1e-3]],
  [14, ["decimetres", 100]],
]);

const MAX_LOOPS = 200;
/** Relative to the drawing's size: a closed gap that deserves a warning, and ends so near that they were meant to meet. */
const GAP = { notable: 1e-4, unintended: 0.02 };

/** The one profile of a die, or the loops of a billet, in a DXF file. */
export function dxfFigure(bytes: Uint8Array, input: FileInput, use: Use): Figure {
  const document = readDocument(bytes);
  const { unitCode } = document;
  const own = UNITS.get(unitCode);
  if (!own && unitCode !== 0 && !input.units)
    throw new FormatError(
      `its unit, $INSUNITS ${unitCode}, is not one for tools; give the true one with the key units`,
    );
  const magnification = magnificationOf(input, own?.[1]);

  const named = input.layer === undefined ? undefined : [input.layer].flat();
  const selection = select(document, named);
  checkLayers(selection, named);
  const whole = trace(selection.strokes);
  const tracing = input.near && whole.paths.length > 1 ? nearestPath(whole, input.near) : whole;
  checkPaths(tracing, selection, use, named !== undefined);
  const { paths, size, duplicates } = tracing;
  const { chains, gap } = dividePaths(paths, SAGITTA * (use.for === "die" ? use.size / magnification : size));

  const gapText = `closed gaps of up to ${Number((gap * magnification).toPrecision(2))} mm`;
  const unit = own ? `in ${own[0]}` : "no unit stated, so mm assumed";
  return {
    chains,
    circle: use.for === "die" ? circleOf(paths[0], tracing.tolerance) : undefined,
    unit: own?.[1],
    remarks: [
      `${listed(selection.read)} on ${layersOf(selection.strokes)}`,
      tracing !== whole && `the nearest of ${whole.paths.length} profiles to ${show(input.near)}`,
      input.units ? `in ${input.units}, as the case says` : unit,
      gap > 1e-7 * size && gapText,
      duplicates > 0 && `dropped ${duplicates} drawn twice`,
      selection.ignored.size > 0 && `ignored ${listed(selection.ignored)}`,
    ].filter((remark) => remark !== false),
    doubts: [
      gap > GAP.notable * size && `${gapText}; join the ends in the drawing if that matters`,
      selection.unread.size > 0 && `left out ${listed(selection.unread)}; explode any that belong to the profile`,
      document.clipped && "a block is clipped in the drawing, but is read whole",
    ].filter((doubt) => doubt !== false),
  };
}

function some(items: readonly string[], most = 12): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

function listed(tally: Tally): string {
  return some([...tally].map(([kind, count]) => `${count} ${kind}`));
}

function layersOf(strokes: readonly Stroke[]): string {
  const names = [...new Set(strokes.map(({ layer }) => layer))];
  return `${names.length > 1 ? "layers" : "layer"} ${some(names.map(show))}`;
}

function offer({ layers }: Selection): string {
  return layers.length > 0 ? `layers with curves: ${some(layers.map(show), 30)}` : "no layer has any";
}

function checkLayers(selection: Selection, named: readonly string[] = []): void {
  const { layers, strokes, ignored, unread } = selection;
  const missing = named.find((name) => !layers.some((layer) => layer.toUpperCase() === name.toUpperCase()));
  if (missing === undefined && strokes.length > 0) return;
  const likely = missing && closest(missing, layers);
  const clauses = [
    missing === undefined ? "there are no curves to read" : `there are no curves on layer ${show(missing)}`,
    ignored.size > 0 && strokes.length === 0 && `ignored ${listed(ignored)}`,
    unread.size > 0 && `explode ${listed(unread)} into lines and arcs`,
    likely ? `did you mean ${show(likely)}?` : offer(selection),
  ];
  throw new FormatError(clauses.filter(Boolean).join("; "));
}

/** The one path that passes nearest to a point. Its own size then tells which gaps are small. */
function nearestPath({ paths, size }: Tracing, point: Point): Tracing {
  const [first, second] = dividePaths(paths, 1e-3 * size)
    .chains.map((chain, i) => ({
      path: paths[i],
      away: segmentsOf(chain, false).reduce((least, side) => Math.min(least, distanceToSegment(point, side)), Infinity),
    }))
    .sort((a, b) => a.away - b.away);
  if (second.away <= 2 * first.away) {
    const both = `${describe(first.path)}, and ${describe(second.path)}`;
    throw new FormatError(
      `two profiles are about as near to ${show(point)} (${both}); give a point on the one you mean`,
    );
  }
  return trace(first.path.steps.map(({ edge }) => edge));
}

function checkPaths({ paths, branch, ends, size }: Tracing, selection: Selection, use: Use, named: boolean): void {
  const fix =
    selection.layers.length > 1
      ? `choose with the key layer (${offer(selection)}), or give the profile a layer of its own`
      : "move the profile to a layer of its own, and name that with the key layer";
  if (branch) {
    const { at, edges } = branch;
    throw new FormatError(
      `the profile branches: ${edges.length} curves on ${layersOf(edges)} meet at ${show(at)}; ${fix}`,
    );
  }
  if (paths.length === 0) throw new FormatError("the curves have no length");
  if (ends.length === 2 && paths.length === 1) {
    const gap = distance(ends[0], ends[1]);
    if (use.for === "billet" || gap < GAP.unintended * size)
      throw new FormatError(`the outline is not closed: ${gapBetween(ends[0], ends[1])}; join those ends`);
  }
  if (paths.length === 1) return;
  // A frame or a die round the billet would pass for its outline, and the billet for a hole.
  const oneLayer = named || new Set(selection.strokes.map(({ layer }) => layer)).size === 1;
  if (use.for === "billet" && ends.length === 0 && oneLayer) {
    if (paths.length > MAX_LOOPS) throw new FormatError(`a workpiece may have at most ${MAX_LOOPS} closed outlines`);
    return;
  }
  const gap = narrowestGap(paths);
  throw new FormatError(
    `there are ${paths.length} separate profiles (${some(paths.map(describe), 4)}); ${fix}` +
      (use.for === "die" ? ", or pick one with near: [x, y]" : "") +
      (gap ? `. If they are one, join them: ${gap}` : ""),
  );
}

function tipsOf({ steps }: Path): Point[] {
  const [first, last] = [steps[0], steps.at(-1)!];
  return [pointAt(first.edge.curve, first.backwards ? 1 : 0), pointAt(last.edge.curve, last.backwards ? 0 : 1)];
}

function describe(path: Path): string {
  const [from, to] = tipsOf(path).map(show);
  const layers = layersOf(path.steps.map(({ edge }) => edge));
  return path.closed ? `closed through ${from} on ${layers}` : `from ${from} to ${to} on ${layers}`;
}

function gapBetween(a: Point, b: Point): string {
  return `there is a gap of ${Number(distance(a, b).toPrecision(3))} between ${show(a)} and ${show(b)}`;
}

function narrowestGap(paths: readonly Path[]): string | undefined {
  const open = paths
    .filter(({ closed }) => !closed)
    .slice(0, MAX_LOOPS)
    .map(tipsOf);
  const pairs = open.flatMap((tips, i) =>
    open
      .slice(0, i)
      .flat()
      .flatMap((a) => tips.map((b) => [a, b] as const)),
  );
  if (pairs.length === 0) return undefined;
  return gapBetween(...pairs.reduce((best, pair) => (distance(...pair) < distance(...best) ? pair : best)));
}
