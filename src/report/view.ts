import { element } from "../formats/xml.js";
import { type Box, type Point, boxAround } from "../geometry/point.js";
import type { Mirror } from "../process/model.js";
import { type Scale, roundTicks, tickLabel, toPixel } from "./scale.js";
import { FAINT_INK, px, text } from "./svg.js";

const [LEFT, RIGHT, MOST_HEIGHT, LEAST_ASPECT] = [56, 20, 0.72, 0.2];

/** A window on the plane, at the same scale both ways, that shows what is drawn in it and its mirror images. */
export class View {
  readonly x: Scale;
  readonly y: Scale;
  readonly #mirror: Mirror;

  /** Shows at least `box` and its images, across a picture of this `width` from `top` down. */
  constructor(box: Box, mirror: Mirror, width: number, top: number) {
    const image = (point: Point): Point => [
      mirror.x === undefined ? point[0] : 2 * mirror.x - point[0],
      mirror.y === undefined ? point[1] : 2 * mirror.y - point[1],
    ];
    const { min, max } = boxAround([box.min, box.max, image(box.min), image(box.max)]);
    const across = width - LEFT - RIGHT;
    const aspect = (max[1] - min[1]) / (max[0] - min[0]);
    const down = Math.round(across * Math.min(MOST_HEIGHT, Math.max(LEAST_ASPECT, aspect)));
    const perPixel = Math.max((max[0] - min[0]) / across, (max[1] - min[1]) / down);
    const scale = (axis: 0 | 1, from: number, to: number): Scale => {
      const [middle, length] = [(min[axis] + max[axis]) / 2, Math.abs(to - from)];
      const domain = [middle - (perPixel * length) / 2, middle + (perPixel * length) / 2] as const;
      const ticks = roundTicks(domain, length / 50).filter((tick) => tick >= domain[0] && tick <= domain[1]);
      return { domain, pixels: [from, to], ticks };
    };
    this.x = scale(0, LEFT, LEFT + across);
    this.y = scale(1, top + down, top);
    this.#mirror = mirror;
  }

  /** Where the axes' labels end. */
  get bottom(): number {
    return this.y.pixels[0] + 28;
  }

  pixel(point: Point): Point {
    return [px(toPixel(this.x, point[0])), px(toPixel(this.y, point[1]))];
  }

  /** The pieces of a line that do not run along a mirror, where a body joins its image and has no surface. */
  offMirrors(line: readonly Point[]): Point[][] {
    const pieces = [[line[0]]];
    line.slice(1).forEach((to, i) => {
      const along = [this.#mirror.x, this.#mirror.y].some(
        (at, axis) => at !== undefined && Math.abs(line[i][axis] - at) + Math.abs(to[axis] - at) < 1e-6,
      );
      if (along) pieces.push([]);
      pieces[pieces.length - 1].push(to);
    });
    return pieces;
  }

  /** Shapes, cut off at the window and at the mirrors on the side of `inside`, with their images. */
  mirrored(shapes: readonly string[], inside: Point, imageOpacity = 1): string[] {
    const { x, y } = this.#mirror;
    const [mx, my] = this.pixel([x ?? 0, y ?? 0]).map(Math.round);
    let [[left, right], [bottom, top]] = [this.x.pixels, this.y.pixels];
    // The halves overlap by a pixel, or a pale seam would show between them.
    if (x !== undefined) [left, right] = inside[0] > x ? [mx - 1, right] : [left, mx + 1];
    if (y !== undefined) [bottom, top] = inside[1] > y ? [my + 1, top] : [bottom, my - 1];
    const window = element("rect", { x: left, y: top, width: right - left, height: bottom - top });
    const id = idOf([window, ...shapes].join(""));
    const images = (x === undefined ? [1] : [1, -1]).flatMap((sx) =>
      (y === undefined ? [1] : [1, -1]).map((sy) => `matrix(${sx} 0 0 ${sy} ${mx - sx * mx} ${my - sy * my})`),
    );
    return [
      element("clipPath", { id: `${id}-window` }, [window]),
      ...images.slice(1).map((transform) => element("use", { href: `#${id}`, transform, opacity: imageOpacity })),
      element("g", { id, "clip-path": `url(#${id}-window)`, fill: "none", "stroke-linejoin": "round" }, shapes),
    ];
  }

  /** Chain-dotted lines across the window. */
  centreLines({ x, y }: Mirror): string {
    const [[left, right], [bottom, top]] = [this.x.pixels, this.y.pixels];
    const [mx, my] = this.pixel([x ?? 0, y ?? 0]).map(Math.round);
    const d = (x === undefined ? "" : `M${mx} ${top}V${bottom}`) + (y === undefined ? "" : `M${left} ${my}H${right}`);
    return element("path", { d, stroke: FAINT_INK, "stroke-width": 0.8, "stroke-dasharray": "14 4 2 4" });
  }

  axes(): string {
    const [[left, right], [bottom, top]] = [this.x.pixels, this.y.pixels];
    const d = [
      `M${left} ${top}V${bottom}H${right}V${top}z`,
      ...this.x.ticks.map((tick) => `M${px(toPixel(this.x, tick))} ${bottom}v4`),
      ...this.y.ticks.map((tick) => `M${left} ${px(toPixel(this.y, tick))}h-4`),
    ].join("");
    return element("g", { fill: FAINT_INK, "font-size": 11, "text-anchor": "end" }, [
      element("path", { d, fill: "none", stroke: "#b8c0ca" }),
      ...this.x.ticks.map((at) => text(tickLabel(at), toPixel(this.x, at), bottom + 17, { "text-anchor": "middle" })),
      ...this.y.ticks.map((at) => text(tickLabel(at), left - 7, toPixel(this.y, at) + 4)),
      text("mm", left - 16, bottom + 17),
    ]);
  }
}

/** A box with a margin all round, as a fraction of its longer side. */
export function padded({ min, max }: Box, fraction: number): Box {
  const margin = fraction * Math.max(max[0] - min[0], max[1] - min[1]);
  return { min: [min[0] - margin, min[1] - margin], max: [max[0] + margin, max[1] + margin] };
}

/** Path data for lines of pixels. Relative moves make it about half as long. */
export function pathData(lines: readonly (readonly Point[])[], closed = false): string {
  const pieces = lines.map((line) => {
    const moves: number[] = [];
    for (let i = 1; i < line.length; i++) {
      const x = px(line[i][0] - line[i - 1][0]);
      const y = px(line[i][1] - line[i - 1][1]);
      if (x !== 0 || y !== 0) moves.push(x, y);
    }
    const rest = moves.join(" ");
    return rest && `M${px(line[0][0])} ${px(line[0][1])}l${rest}${closed ? "z" : ""}`;
  });
  return pieces.join("").replaceAll(" -", "-");
}

/** Pictures in one page share their ids, so an id is a hash of what it names. */
function idOf(markup: string): string {
  let hash = 0;
  for (let i = 0; i < markup.length; i++) hash = (Math.imul(hash, 131) + markup.charCodeAt(i)) >>> 0;
  return `v${hash.toString(36)}`;
}
