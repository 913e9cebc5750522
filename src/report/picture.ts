import type { Grid } from "../formats/grid.js";
import { element } from "../formats/xml.js";
import { type Box, type Point, boxAround, lerp } from "../geometry/point.js";
import type { Geometry, Mesh } from "../mesh/mesh.js";
import type { Mirror } from "../process/model.js";
import { BANDS, bandOutlines } from "./bands.js";
import { type FieldInfo, divergingRgb, fieldInfo, hex, mapRgb, withUnit } from "./colours.js";
import { scalarsOf } from "./fields.js";
import { type Range, type Scale, isFlat, rangeOf, roundTicks, tickLabel, toPixel } from "./scale.js";
import { METAL, dieShape, linesData, meshLines, nearestOn, nodesOf, outline, surfaceLines } from "./shapes.js";
import { FAINT_INK, INK, fitted, heading, px, shortNumber, svgDocument, text } from "./svg.js";
import { View, padded, pathData } from "./view.js";

export interface FramePicture {
  readonly workpiece: Grid;
  readonly dies?: Grid;
  readonly flowLines?: Grid;
  /** One of `fieldNames(workpiece)`. Without it the metal has one colour. */
  readonly field?: string;
  /** Of the colours; by default the frame's own. */
  readonly range?: Range;
  readonly mesh?: boolean;
  /** Draws the surface over any field, so that bodies which touch can be told apart. */
  readonly outlined?: boolean;
  /** Names the stresses radial, axial and hoop. */
  readonly axisymmetric?: boolean;
  /** The lines to reflect in; see `sectionMirrors`. */
  readonly mirror?: Mirror;
  /** What to show of the modelled part, so that several frames can share a scale; by default the metal and some margin. */
  readonly box?: Box;
  readonly title?: string;
  /** A line under the title. */
  readonly caption?: string;
  readonly width?: number;
}

/** The reflections that make a whole section of a model: its mirrors, and its axis if it has one. */
export function sectionMirrors({ geometry, mirror }: { geometry?: Geometry; mirror?: Mirror }): Mirror {
  return { ...mirror, ...(geometry === "axisymmetric" && { x: 0 }) };
}

/** One frame of a run, as SVG. */
export function framePicture(picture: FramePicture): string {
  const { workpiece, field, title, caption, mirror = {}, width = 720 } = picture;
  const mesh: Mesh = { points: workpiece.points, cells: workpiece.connectivity };
  const [nodes, dies] = [nodesOf(mesh), linesOf(picture.dies)];
  const { min, max } = boxAround(nodes);
  const middle = lerp(min, max, 0.5);
  const box = picture.box ?? padded(boxAround([min, max, ...dies.map((line) => nearestOn(line, middle))]), 0.16);
  const top = 16 + (title ? 22 : 0) + (caption ? 20 : 0);
  const view = new View(box, mirror, width, top);

  const shapes = dies.flatMap((line) => dieShape(view, line));
  const key: string[] = [];
  const info = field === undefined ? undefined : fieldInfo(field, picture.axisymmetric);
  if (field === undefined || !info) shapes.push(outline(view, mesh, METAL));
  else {
    const scalars = scalarsOf(workpiece, field);
    if (!scalars) throw new RangeError(`the workpiece has no field ${field}`);
    const own = rangeOf(scalars.values);
    const reach = Math.max(-own[0], own[1]) || 1;
    const ticks = roundTicks(picture.range ?? (info.signed ? [-reach, reach] : own), 8);
    const range = picture.range && !isFlat(picture.range) ? picture.range : ([ticks[0], ticks.at(-1)!] as const);
    // Noise in an even field must not straddle two bands.
    if (isFlat(own)) scalars.values.fill(own[0]);
    const pixels = nodes.map((node) => view.pixel(node));
    bandOutlines(pixels, mesh.cells, scalars, range).forEach((loops, band) => {
      const colour = bandColour(band, info);
      if (loops.length > 0) shapes.push(element("path", { d: pathData(loops, true), fill: colour, stroke: colour }));
    });
    // Metal that is free of stress is nearly as pale as the paper.
    if (info.signed || picture.outlined) shapes.push(surfaceLines(view, mesh));
    const shown = ticks.filter((tick) => tick >= range[0] && tick <= range[1]);
    key.push(...legend(info, own, { domain: range, pixels: view.x.pixels, ticks: shown }, view.bottom));
  }
  if (picture.mesh) shapes.push(meshLines(view, mesh));
  if (picture.flowLines) {
    const d = linesData(view, linesOf(picture.flowLines));
    shapes.push(
      element("path", { d, stroke: info && !info.signed ? "#fff" : INK, "stroke-opacity": 0.8, "stroke-width": 0.8 }),
    );
  }
  const label = [title, info?.label, caption].filter(Boolean).join(", ") || "The workpiece";
  return svgDocument(width, view.bottom + (field ? 66 : 0), label, [
    ...(title ? [heading(title, width)] : []),
    ...(caption ? [text(fitted(caption, width - 32), 16, top - 12, { fill: FAINT_INK })] : []),
    ...view.mirrored(shapes, middle),
    view.centreLines(mirror),
    view.axes(),
    ...key,
  ]);
}

function linesOf(grid: Grid | undefined): Point[][] {
  if (!grid) return [];
  const { points, connectivity, offsets } = grid;
  return Array.from(offsets, (end, i) =>
    Array.from(connectivity.subarray(offsets[i - 1] ?? 0, end), (k): Point => [points[2 * k], points[2 * k + 1]]),
  );
}

function bandColour(band: number, { signed }: FieldInfo): string {
  return hex((signed ? divergingRgb : mapRgb)(band / (BANDS - 1)));
}

function legend(info: FieldInfo, own: Range, scale: Scale, top: number): string[] {
  const [left, right] = scale.pixels;
  const swatches = Array.from({ length: BANDS }, (_, band) => {
    // Each runs on under the next, so that no gap shows between them.
    const x = px(left + ((right - left) * band) / BANDS);
    return element("rect", { x, y: top + 24, width: px(right - x), height: 12, fill: bandColour(band, info) });
  });
  const [low, high] = own.map((value) => tickLabel(Number(shortNumber(value))));
  const small = { fill: FAINT_INK, "font-size": 11, "text-anchor": "middle" };
  return [
    text(withUnit(info), left, top + 16),
    text(low === high ? `${low} throughout` : `${low} to ${high}`, right, top + 16, { ...small, "text-anchor": "end" }),
    ...swatches,
    ...scale.ticks.map((tick) => text(tickLabel(tick), toPixel(scale, tick), top + 51, small)),
  ];
}
