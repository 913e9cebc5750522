import { FormatError } from "../error.js";
import { readGroups } from "./groups.js";
import { Item } from "./item.js";

/** The most entities and polyline or spline points in a drawing, with every insert of a block counted. */
export const MAX_ENTITIES = 500_000;

export interface Block {
  readonly head: Item;
  readonly entities: Item[];
}

/** The parts of a DXF file that bear on its geometry. Names ignore letter case, so the maps have them in capitals. */
export interface Document {
  /** The value of $INSUNITS; 0 for none. */
  readonly unitCode: number;
  readonly layers: ReadonlyMap<string, Item>;
  readonly linetypes: ReadonlyMap<string, Item>;
  readonly blocks: ReadonlyMap<string, Block>;
  readonly entities: readonly Item[];
  /** Whether some insert shows only a part of its block. */
  readonly clipped: boolean;
}

const NEEDED = new Set(["HEADER", "TABLES", "BLOCKS", "ENTITIES"]);
const FIRST_EXTENDED_CODE = 1000;

export function readDocument(bytes: Uint8Array): Document {
  const { sections, clipped } = readSections(bytes);
  const entities = sections.get("ENTITIES");
  if (!entities) throw new FormatError("there is no ENTITIES section: this is not a DXF drawing, or it is cut short");
  const table = (type: string): Map<string, Item> =>
    new Map(
      sections.get("TABLES")?.flatMap((item) => (item.type === type ? [[item.text(2).toUpperCase(), item]] : [])),
    );
  const header = sections.get("HEADER")?.[0];
  const units = header?.values.indexOf("$INSUNITS") ?? -1;
  return {
    unitCode: header?.codes[units + 1] === 70 ? header.numberAt(units + 1) : 0,
    layers: table("LAYER"),
    linetypes: table("LTYPE"),
    blocks: blocksOf(withVertices(sections.get("BLOCKS") ?? [])),
    entities: withVertices(entities.slice(1)),
    clipped,
  };
}

/** Each section's items, led by the SECTION itself, which holds the variables of the header. */
function readSections(bytes: Uint8Array): { sections: Map<string, Item[]>; clipped: boolean } {
  const sections = new Map<string, Item[]>();
  let open: Item[] | undefined;
  let item: Item | undefined;
  let [count, clipped] = [0, false];
  readGroups(bytes, (code, value, line) => {
    if (code !== 0) {
      if (!item || code >= FIRST_EXTENDED_CODE) return true;
      if (item.type === "SECTION" && item.codes.length === 0) {
        const name = value.toUpperCase();
        if (sections.has(name)) throw new FormatError(`there is a second ${name} section`, line);
        if (NEEDED.has(name)) sections.set(name, (open = [item]));
      }
      item.codes.push(code);
      item.values.push(value);
      return true;
    }
    const type = value.toUpperCase();
    if (type === "EOF" || (type === "SECTION" && open)) return false;
    if (type === "ENDSEC") open = undefined;
    clipped ||= type === "SPATIAL_FILTER";
    item = open || type === "SECTION" ? new Item(type, line) : undefined;
    if (open && item && open.push(item) && ++count > MAX_ENTITIES)
      throw new FormatError(`a drawing may have at most ${MAX_ENTITIES} entities`, line);
    return true;
  });
  if (open) throw new FormatError(`the ${open[0].values[0]} section has no end: the file is cut short`, item?.line);
  return { sections, clipped };
}

function withVertices(items: readonly Item[]): Item[] {
  const entities: Item[] = [];
  let polyline: Item | undefined;
  for (const item of items) {
    if (item.type === "VERTEX") {
      if (!polyline) throw item.fault("belongs to no POLYLINE");
      polyline.parts.push(item);
      continue;
    }
    polyline = item.type === "POLYLINE" ? item : undefined;
    if (item.type !== "SEQEND") entities.push(item);
  }
  return entities;
}

function blocksOf(items: readonly Item[]): Map<string, Block> {
  const blocks = new Map<string, Block>();
  let block: Block | undefined;
  for (const item of items) {
    if (item.type === "BLOCK") blocks.set(item.text(2).toUpperCase(), (block = { head: item, entities: [] }));
    else if (item.type === "ENDBLK") block = undefined;
    else block?.entities.push(item);
  }
  return blocks;
}
