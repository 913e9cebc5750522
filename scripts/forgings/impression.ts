import type { Corner } from "../../src/geometry/fillet.js";
import { block, deepestOf, drawn, fitted, placed, planOf, seatOf, volumeUnder } from "./drawing.js";
import type { Brief, Design } from "./drawing.js";

/** A ring of the part: a rib, a boss or a rim if it is deep, and otherwise a web. */
interface Zone {
  readonly from: number;
  readonly to: number;
  readonly deep: boolean;
}

/** Below this, a blow is coining rather than forging. */
const LEAST_REDUCTION = 0.3;
/** Height over diameter; a taller billet would buckle. */
const MOST_SLENDER = 2;

/** Ribs and webs between dies that part at a flash land, with a gutter beyond it. */
export function flashForging(brief: Brief): Design {
  const { dice, radius } = brief;
  const mirrored = dice.chance(0.5);
  const flash = radius * dice.between(0.03, 0.08);
  const land = radius + flash * dice.between(2, 4.5);
  const gutter = flash * dice.between(1.5, 2.5);
  const underfilled = dice.chance(0.12);
  const excess = underfilled ? dice.between(-0.12, -0.02) : dice.between(0.05, 0.2);
  const zones = zonesOf(brief);
  const draft = dice.slope(3, 10);

  const halfDie = (relief: number, hasGutter: boolean): Corner[] => {
    const impression = impressionOf(zones, flash / 2 + radius * dice.between(0.04, 0.1), relief, draft, brief);
    const depth = impression[impression.length - 1][1];
    const edge = (): number => Math.min(brief.fillet(), flash * dice.between(0.3, 1));
    const beyond = hasGutter ? gutter : flash / 2;
    const step: Corner[] = [
      [land, flash / 2, edge()],
      [land + 0.5 * gutter, gutter, edge()],
    ];
    return fitted([
      ...impression.slice(0, -1),
      [radius - Math.min(draft * depth, 0.06 * radius), depth, brief.fillet()],
      [radius, flash / 2, edge()],
      ...(hasGutter ? step : []),
      [2.2 * radius, beyond],
    ]);
  };
  const upper = halfDie(1, true);
  const faces = mirrored ? [upper] : [upper, halfDie(dice.between(0.2, 1), dice.chance(0.6))];
  const cavity = faces.reduce((sum, face) => sum + volumeUnder(face, radius, brief), 0);
  const { billet, seats, stroke } = billetFor(faces, cavity * (1 + excess), dice.between(0.5, 0.85), brief);

  const [top, bottom] = [billet.height - seats[0], seats[1]];
  const dies: Record<string, Corner[]> = { top: block(placed(upper, top, 1), top + deepestOf(upper) + 0.3 * radius) };
  if (!mirrored) dies.bottom = block(placed(faces[1], bottom, -1), bottom - deepestOf(faces[1]) - 0.3 * radius);
  return { title: underfilled ? "underfilled" : "flash", mirrored, billet, dies, stroke };
}

/** A shaped punch in a closed container, stopped at the full cavity or just short of it. */
export function flashlessForging(brief: Brief): Design {
  const { dice, radius } = brief;
  const mirrored = dice.chance(0.35);
  const zones = zonesOf(brief);
  const draft = dice.slope(1, 7);
  const web = radius * dice.between(0.07, 0.16);
  const punch = fitted(impressionOf(zones, web, 0.8, draft, brief));
  const floor = fitted(impressionOf(zones, web, dice.between(0.2, 0.8), draft, brief));
  const faces = mirrored ? [punch] : [punch, floor];
  const cavity = faces.reduce((sum, face) => sum + volumeUnder(face, radius, brief), 0);
  const fill = dice.chance(0.35) ? 1 : dice.between(0.96, 0.995);
  const { billet, seats, stroke } = billetFor(faces, cavity * fill, dice.between(0.6, 0.95), brief);

  const top = billet.height - seats[0];
  const mouth = drawn(top + deepestOf(punch) + 0.1 * radius);
  const outside = drawn(1.4 * radius);
  const bottom: Corner[] = mirrored ? [[radius, drawn(-0.1 * radius)]] : placed(floor, seats[1], -1);
  const base = mirrored ? -0.2 * radius : seats[1] - deepestOf(floor) - 0.3 * radius;
  const dies = {
    punch: block(placed(punch, top, 1), mouth + stroke + 0.2 * radius),
    container: block([...bottom, [radius, mouth], [outside, mouth]], base),
  };
  return { title: "flashless", mirrored, billet, dies, stroke };
}

function zonesOf({ dice, radius }: Brief): Zone[] {
  const bossed = dice.chance(0.5);
  const deep = Array.from({ length: dice.pick([2, 3, 3, 4, 4]) }, (_, i) => (i % 2 === 0) === bossed);
  const shares = deep.map((isDeep) => (isDeep ? dice.between(0.8, 1.4) : dice.between(1, 2.2)));
  const sum = (count: number): number => shares.slice(0, count).reduce((a, b) => a + b, 0);
  const edge = (count: number): number => (radius * sum(count)) / sum(shares.length);
  return deep.map((isDeep, i) => ({ from: edge(i), to: edge(i + 1), deep: isDeep }));
}

/** A die's face from the axis to the part's edge, as depth from the parting plane. `relief` scales the ribs. */
function impressionOf(zones: readonly Zone[], web: number, relief: number, draft: number, brief: Brief): Corner[] {
  const { dice, radius } = brief;
  const depths = zones.map(({ from, to, deep }) => {
    // A boss on the axis is twice as wide as its zone.
    const width = (from === 0 ? 2 : 1) * (to - from);
    const rib = Math.min(width * dice.between(0.6, 2.2), radius * dice.between(0.4, 0.65));
    return deep ? 1.3 * web + relief * rib : web * dice.between(1, 1.25);
  });
  const walls = zones.slice(1).flatMap(({ from, to }, i): Corner[] => {
    const run = Math.min(
      (draft * Math.abs(depths[i + 1] - depths[i])) / 2,
      0.2 * (to - from),
      0.2 * (from - zones[i].from),
    );
    return [
      [from - run, depths[i], brief.fillet()],
      [from + run, depths[i + 1], brief.fillet()],
    ];
  });
  return [[0, depths[0]], ...walls, [radius, depths[depths.length - 1]]];
}

/** A billet of a volume, at about `share` of the part's radius, and the stroke from first touch to closed dies. */
function billetFor(
  faces: readonly (readonly Corner[])[],
  volume: number,
  share: number,
  brief: Brief,
): Pick<Design, "billet" | "stroke"> & { seats: number[] } {
  const options = Array.from({ length: 36 }, (_, i) => {
    const radius = drawn(brief.radius * (0.25 + 0.02 * i));
    const height = drawn(volume / planOf(radius, brief));
    const seats = faces.map((face) => seatOf(face, radius));
    return { billet: { radius, height }, seats, stroke: drawn(seats.reduce((left, seat) => left - seat, height)) };
  });
  const misfit = ({ billet: { radius, height }, stroke }: (typeof options)[number]): number =>
    Math.abs(radius / brief.radius - share) +
    10 * Math.max(0, LEAST_REDUCTION - stroke / height) +
    10 * Math.max(0, height / (faces.length * radius) - MOST_SLENDER);
  return options.reduce((best, option) => (misfit(option) < misfit(best) ? option : best));
}
