import type { Die } from "../contact/die.js";
import { element } from "../formats/xml.js";
import { type Box, type Point, boxAround, distance, lerp } from "../geometry/point.js";
import { type Shape, translated } from "../geometry/shape.js";
import { cellCount, pointOf } from "../mesh/mesh.js";
import { surfaceOf } from "../mesh/surface.js";
import { type Boundary, type Model, strokeSpeed } from "../process/model.js";
import { seriesColour } from "./colours.js";
import { sectionMirrors } from "./picture.js";
import { METAL, dieShape, linesData, meshLines, nearestOn, nodesOf, outline } from "./shapes.js";
import { FAINT_INK, INK, fitted, heading, shortNumber, svgDocument, text } from "./svg.js";
import { View, padded, pathData } from "./view.js";

const [WIDTH, ARROW, ROW, CIRCLE_SIDES] = [720, 30, 20, 180];
const DASHED = { "stroke-width": 1.2, "stroke-dasharray": "5 4" };

/** What one die or boundary adds to the picture. */
interface Tool {
  /** Under the billet, and over it. Both are mirrored. */
  readonly under: readonly string[];
  readonly over: readonly string[];
  readonly arrows: readonly string[];
  readonly description: string;
}

/** A case before any solving, as SVG: the billet's mesh and the dies and boundaries of the first stage that forms it. */
export function setupPicture(first: Model): string {
  const model = formingStage(first);
  const { mesh, dies, boundaries, feed } = model;
  const billet = boxAround(nodesOf(mesh));
  const middle = lerp(billet.min, billet.max, 0.5);
  const shapesShown = dies.flatMap((die) => [die.shape, finalShape(die, model) ?? die.shape]);
  const shown = shapesShown.flatMap((shape) => [nearestOn(lineOf(shape), middle), ...partToShow(shape, billet)]);
  const mirror = sectionMirrors(model);
  const view = new View(padded(boxAround([billet.min, billet.max, ...shown]), 0.12), mirror, WIDTH, 58);

  const tools = [
    ...dies.map((die, i) => dieTool(die, model, view, middle, seriesColour(i))),
    ...boundaries.map((boundary, i) => boundaryTool(boundary, model, view, seriesColour(dies.length + i))),
  ];
  const shapes = [
    ...tools.flatMap(({ under }) => under),
    outline(view, mesh, METAL),
    meshLines(view, mesh),
    ...tools.flatMap(({ over }) => over),
  ];
  const key = tools.flatMap(({ description }, i) => {
    const y = view.bottom + 10 + ROW * i;
    const swatch = element("path", { d: `M16 ${y}h22`, stroke: seriesColour(i), "stroke-width": 3 });
    return [swatch, text(fitted(description, WIDTH - 40), 46, y + 4.5)];
  });
  const notes = [
    dies.length > 0 && "Grey: a die's solid side.",
    dies.some((die) => finalShape(die, model)) && "Dashed: its final position.",
    Object.keys(mirror).length > 0 && "Pale: mirror images.",
    feed && "Black arrow: the feed.",
  ];
  const title = first.title || "Set-up";
  const foot = view.bottom + 16 + ROW * tools.length;
  return svgDocument(WIDTH, foot + 14, title, [
    heading(title, WIDTH),
    text(fitted(captionOf(model, first), WIDTH - 32), 16, 46, { fill: FAINT_INK }),
    ...view.mirrored(shapes, middle, 0.3),
    view.centreLines(mirror),
    view.axes(),
    ...tools.flatMap(({ arrows }) => arrows),
    ...(feed ? arrow(view.pixel(middle), feed, INK) : []),
    ...key,
    text(notes.filter(Boolean).join(" "), 16, foot, { fill: FAINT_INK, "font-size": 11 }),
  ]);
}

/** A stage in which nothing moves leaves the billet as it is, so the next can be placed without solving. */
function formingStage(first: Model): Model {
  let model = first;
  for (const stage of first.later) {
    const acts = strokeSpeed(model) > 0 || model.boundaries.some(({ pressure }) => pressure !== 0);
    const next = acts || stage.trim || stage.turnOver ? "" : stage.setUp(model.mesh, model.dies);
    if (typeof next === "string") break;
    model = next.model;
  }
  return model;
}

/** A die is shown whole unless it dwarfs the billet, as a roll does. */
function partToShow(shape: Shape, billet: Box): readonly Point[] {
  const line = lineOf(shape);
  const within = ({ min, max }: Box): Point[] =>
    line.filter(([x, y]) => x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1]);
  return within(padded(billet, 2)).length === line.length ? line : within(padded(billet, 0.3));
}

function captionOf({ geometry, mesh, mirror, stage }: Model, { later }: Model): string {
  const mirrors = (["x", "y"] as const).flatMap((axis) =>
    mirror[axis] === undefined ? [] : [`mirror at ${axis} = ${shortNumber(mirror[axis])}`],
  );
  return [...(later.length > 0 ? [`stage ${stage}`] : []), geometry, `${cellCount(mesh)} elements`, ...mirrors]
    .join(", ")
    .replace(/^./, (letter) => letter.toUpperCase());
}

/** Undefined for a die that stays, and if only solving can tell where the stage ends. */
function finalShape({ shape, velocity: [vx, vy] }: Die, { stop: { time, kind } }: Model): Shape | undefined {
  const known = kind !== "horizon" && Number.isFinite(time) && time * Math.hypot(vx, vy) > 0;
  return known ? translated(shape, [vx * time, vy * time]) : undefined;
}

function lineOf(shape: Shape): readonly Point[] {
  if (shape.kind === "profile") return shape.closed ? [...shape.points, shape.points[0]] : shape.points;
  const { center, radius } = shape;
  return Array.from({ length: CIRCLE_SIDES + 1 }, (_, i): Point => {
    const angle = (2 * Math.PI * (i % CIRCLE_SIDES)) / CIRCLE_SIDES;
    return [center[0] + radius * Math.cos(angle), center[1] + radius * Math.sin(angle)];
  });
}

function dieTool(die: Die, model: Model, view: View, middle: Point, colour: string): Tool {
  const { name, shape, velocity, surfaceSpeed } = die;
  const [line, final] = [lineOf(shape), finalShape(die, model)];
  const face = nearestOn(line, middle);
  const speed = Math.hypot(...velocity);
  const arrows = arrow(view.pixel(face), velocity, colour);
  if (shape.kind === "circle") {
    const [dx, dy] = [face[0] - shape.center[0], face[1] - shape.center[1]];
    const [x, y] = view.pixel(face);
    const inward = 14 / shape.radius;
    arrows.push(...arrow([x - inward * dx, y + inward * dy], [-dy * surfaceSpeed, dx * surfaceSpeed], colour));
  }
  const travel = final && `${model.stop.load ? "up to " : ""}${shortNumber(speed * model.stop.time)} mm`;
  const drive = model.machine ? "with the machine" : `at ${shortNumber(speed)} mm/s`;
  const motions = [
    speed > 0 && ["moves", travel, drive].filter(Boolean).join(" "),
    surfaceSpeed !== 0 && `turns at a surface speed of ${shortNumber(Math.abs(surfaceSpeed))} mm/s`,
  ];
  return {
    under: dieShape(view, line, colour),
    over: final ? [element("path", { d: linesData(view, [lineOf(final)]), stroke: colour, ...DASHED })] : [],
    arrows,
    description: `${fitted(name, 240)}: ${motions.filter(Boolean).join(", ") || "at rest"}`,
  };
}

function boundaryTool(boundary: Boundary, { mesh, machine }: Model, view: View, colour: string): Tool {
  const { name, nodes, velocity, pressure } = boundary;
  const [members, { next }] = [new Set(nodes), surfaceOf(mesh)];
  const edges = nodes.flatMap((node) => (members.has(next[node]) ? [[node, next[node]]] : []));
  const points = nodes.map((node) => pointOf(mesh, node));
  const lines = edges.map((edge) => edge.map((node) => pointOf(mesh, node)));
  const dots = points.map((point) => `M${view.pixel(point).join(" ")}h.01`).join("");
  const { min, max } = boxAround(points);
  const centre = lerp(min, max, 0.5);
  const at = points.reduce((best, point) => (distance(point, centre) < distance(best, centre) ? point : best));
  const conditions = velocity.flatMap((value, axis) => {
    if (value === null) return [];
    const motion = machine ? "driven along" : `${shortNumber(value)} mm/s along`;
    return [`${value === 0 ? "held in" : motion} ${"xy"[axis]}`];
  });
  if (pressure !== 0) conditions.push(`a pressure of ${shortNumber(pressure)} MPa`);
  // The metal lies to the left of a surface edge, and that is the way a pressure pushes.
  const [from, to] = lines.find((line) => line.some((point) => distance(point, at) === 0)) ?? [at, at];
  const push: Point = [pressure * (from[1] - to[1]), pressure * (to[0] - from[0])];
  return {
    under: [],
    over: [
      element("path", { d: linesData(view, lines), stroke: colour, "stroke-width": 2.5 }),
      element("path", { d: dots, stroke: colour, "stroke-width": 5, "stroke-linecap": "round" }),
    ],
    arrows: [[velocity[0] ?? 0, velocity[1] ?? 0] as const, push].flatMap((way) => arrow(view.pixel(at), way, colour)),
    description: `${fitted(name, 240)}: ${conditions.join(", ") || "free"}`,
  };
}

/** An arrow of fixed length with its middle at a pixel; none for a direction of zero. */
function arrow([x, y]: Point, direction: Point, colour: string): string[] {
  const size = Math.hypot(...direction);
  if (size === 0) return [];
  const [ux, uy] = [direction[0] / size, -direction[1] / size];
  // prettier-ignore
  const corners = [[-1, 0.12], [0.3, 0.12], [0.3, 0.45], [1.1, 0], [0.3, -0.45], [0.3, -0.12], [-1, -0.12]].map(
    ([along, aside]): Point => [x + (ARROW / 2) * (along * ux - aside * uy), y + (ARROW / 2) * (along * uy + aside * ux)],
  );
  return [element("path", { d: pathData([corners], true), fill: colour, stroke: "#fff", "stroke-width": 0.8 })];
}
