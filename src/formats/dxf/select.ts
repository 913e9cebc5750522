import { compose, IDENTITY, transformed, type Curve, type Transform } from "./curve.js";
import type { Document } from "./document.js";
import { curvesOf, isCurve } from "./entities.js";
import { blockOf, checkExpansion, placesOf } from "./inserts.js";
import type { Item } from "./item.js";

/** A curve in the drawing's coordinates. */
export interface Stroke {
  readonly curve: Curve;
  readonly layer: string;
}

/** How many there are of each kind. */
export type Tally = Map<string, number>;

export interface Selection {
  readonly strokes: Stroke[];
  readonly read: Tally;
  /** What is never part of a profile. */
  readonly ignored: Tally;
  /** What may be part of one, but has no curves that can be read. */
  readonly unread: Tally;
  /** Every layer that has curves, chosen or not. */
  readonly layers: string[];
}

/** What an entity takes from the inserts round it. */
interface Context {
  readonly map: Transform;
  readonly layer: string;
  readonly linetype: string;
  readonly frozen: boolean;
  /** The layers of those inserts. */
  readonly through: readonly string[];
}

const ANNOTATION =
  /^(M?TEXT|RTEXT|ATTDEF|ATTRIB|\w*DIMENSION|\w*LEADER|TOLERANCE|HATCH|SOLID|POINT|XLINE|RAY|VIEWPORT|IMAGE|WIPEOUT|ACAD_TABLE|OLE2?FRAME)$/;
const BROKEN_NAME = /CENT|DASH|DOT|HIDDEN|PHANTOM|DIVIDE|BORDER|ACAD_ISO/;
const FROZEN = 1;

function count(tally: Tally, kind: string): void {
  tally.set(kind, (tally.get(kind) ?? 0) + 1);
}

function remembered<K, V>(find: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => known.get(key) ?? known.set(key, find(key)).get(key)!;
}

/** The curves of model space, with blocks expanded: those on the named layers, or else all that show. */
export function select(document: Document, named?: readonly string[]): Selection {
  checkExpansion(document);
  const wanted = named && new Set(named.map((name) => name.toUpperCase()));
  const [read, ignored, unread] = [0, 1, 2].map((): Tally => new Map());
  const layers = new Map<string, string>();
  const found: { item: Item; map: Transform; layer: string; broken: boolean; chosenBy?: string }[] = [];

  const styleOf = remembered((layer: string) => {
    const entry = document.layers.get(layer.toUpperCase());
    return {
      frozen: ((entry?.number(70, 0) ?? 0) & FROZEN) !== 0,
      off: (entry?.number(62, 0) ?? 0) < 0 || layer.toUpperCase() === "DEFPOINTS",
      linetype: entry?.text(6).toUpperCase() ?? "",
    };
  });
  // A negative length in a linetype's pattern is a space. Some programs name the type but leave its pattern out.
  const isBroken = remembered(
    (name: string) =>
      BROKEN_NAME.test(name) ||
      !!document.linetypes
        .get(name)
        ?.numbers(49)
        .some((dash) => dash < 0),
  );

  const visit = (item: Item, outer: Context): void => {
    if (item.number(67, 0) === 1) return count(ignored, "in paper space");
    const layer = item.text(8, "0") === "0" ? outer.layer : item.text(8);
    const style = styleOf(layer);
    const own = item.text(6, "BYLAYER").toUpperCase();
    const linetype = own === "BYLAYER" ? style.linetype : own === "BYBLOCK" ? outer.linetype : own;
    const frozen = outer.frozen || style.frozen;
    const through = [layer, ...outer.through];
    if (item.number(60, 0) === 1) return count(ignored, "invisible");

    const block = item.type === "INSERT" ? blockOf(item, document) : undefined;
    if (block) {
      for (const place of placesOf(item, block)) {
        const inner = { map: compose(outer.map, place), layer, linetype, frozen, through };
        for (const entity of block.entities) visit(entity, inner);
      }
      return;
    }
    if (isCurve(item)) for (const name of through) layers.set(name.toUpperCase(), name);
    const chosenBy = through.find((name) => wanted?.has(name.toUpperCase()))?.toUpperCase();
    if (wanted && chosenBy === undefined) return;
    // Naming a layer shows it, but not the other layers that its blocks use.
    const hidden = wanted ? chosenBy !== layer.toUpperCase() && (style.frozen || style.off) : frozen || style.off;
    if (hidden) count(ignored, "on hidden layers");
    else if (isCurve(item)) found.push({ item, map: outer.map, layer, broken: isBroken(linetype), chosenBy });
    else if (item.type === "INSERT")
      throw item.fault(
        `needs block ${JSON.stringify(item.text(2))}, which is not in the file; bind external references`,
      );
    else count(ANNOTATION.test(item.type) ? ignored : unread, item.type.slice(0, 30));
  };
  const top: Context = { map: IDENTITY, layer: "0", linetype: "", frozen: false, through: [] };
  for (const item of document.entities) visit(item, top);

  // A billet is often drawn in phantom lines, so a named layer that has nothing else gives those.
  const solid = new Set(found.filter(({ broken }) => !broken).map(({ chosenBy }) => chosenBy));
  const curvesIn = remembered(curvesOf);
  const strokes = found.flatMap(({ item, map, layer, broken, chosenBy }) => {
    const skipped = broken && (!wanted || solid.has(chosenBy));
    const kind = item.type === "SPLINE" && !item.has(10) ? "SPLINE rebuilt from fit points" : item.type;
    count(skipped ? ignored : read, skipped ? "in centre or dashed lines" : kind);
    return skipped ? [] : curvesIn(item).map((curve) => ({ curve: transformed(curve, map), layer }));
  });
  return { strokes, read, ignored, unread, layers: [...layers.values()] };
}
