import type { Geometry } from "../../mesh/mesh.js";
import { FormatError } from "../error.js";
import { decodeText } from "../text.js";
import { checkCount, entryOf, quoted, solidError, type FileCell, type FileMesh } from "./file-mesh.js";
import { cardsOf, errorAt, labelOf, realOf, required, valuesOf, type Card, type Include } from "./inp-cards.js";
import { instanceMove, type Move } from "./inp-placement.js";
import { Sets, type Scope } from "./inp-sets.js";
import { kindOf } from "./inp-types.js";

/** Keywords that make or move nodes and elements. To pass over one would give another mesh than the solver sees. */
const GENERATORS = ["NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY", "IMPORT", "IMPERFECTION"];
const WRITE_IN_FULL = "is not read; export the mesh with every node and element written out";
/** Gmsh writes this comment, and calls every cell a plane stress element whatever it is for. */
const GMSH_MARK = "******* E L E M E N T S *************";

interface Instance {
  readonly head: Card;
  readonly cards: Card[];
}

/** Reads the mesh of an Abaqus or CalculiX input deck. Materials, steps and loads are passed over. */
export function readInp(bytes: Uint8Array, include: Include): FileMesh {
  const text = decodeText(bytes).text;
  const { parts, instances, outside } = structureOf(cardsOf(text, include));
  const deck = new Deck();
  for (const { head, cards } of instances) {
    const name = required(head, "PART");
    const part = parts.get(name.toUpperCase());
    if (!part) throw errorAt(head.line, `there is no part ${quoted(name)}`);
    deck.read(required(head, "NAME"), [...part.cards, ...cards], instanceMove(head));
  }
  // Mesh generators export parts without an assembly.
  if (instances.length === 0) for (const { head, cards } of parts.values()) deck.read(required(head, "NAME"), cards);
  deck.read(undefined, outside);

  const { groups, regions } = deck.sets.named();
  for (const [name, cells] of deck.bodies) regions.set(name, cells);
  const { points, cells, materials } = deck;
  return {
    format: "Abaqus or CalculiX input",
    points,
    cells,
    groups,
    regions,
    // In a deck without parts, only the material tells a meshed die from the workpiece.
    bodies: deck.bodies.size > 1 || materials.size < 2 ? [...deck.bodies.keys()] : [...materials.values()].flat(),
    types: text.includes(GMSH_MARK) ? undefined : deck.types,
  };
}

function structureOf(cards: readonly Card[]): { parts: Map<string, Instance>; instances: Instance[]; outside: Card[] } {
  const parts = new Map<string, Instance>();
  const instances: Instance[] = [];
  const outside: Card[] = [];
  let open: Instance | undefined;
  for (const card of cards) {
    const { keyword, line } = card;
    if (GENERATORS.includes(keyword) || (keyword === "SYSTEM" && card.data.length > 0))
      throw errorAt(line, `*${keyword} ${WRITE_IN_FULL}`);
    if (keyword === "PART" || keyword === "INSTANCE") {
      if (open) throw unclosed(open);
      open = { head: card, cards: [] };
      if (keyword === "INSTANCE") instances.push(open);
      else if (entryOf(parts, required(card, "NAME").toUpperCase(), () => open!) !== open)
        throw errorAt(line, "an earlier part has this name too");
    } else if (keyword === `END${open?.head.keyword}`) open = undefined;
    else (open?.cards ?? outside).push(card);
  }
  if (open) throw unclosed(open);
  return { parts, instances, outside };
}

function unclosed({ head }: Instance): FormatError {
  return errorAt(head.line, `this *${head.keyword} has no *END ${head.keyword}; the file may be cut short`);
}

class Deck {
  readonly points: number[] = [];
  readonly cells: FileCell[] = [];
  readonly sets = new Sets();
  readonly types = new Map<string, Geometry>();
  readonly bodies = new Map<string, number[]>();
  /** The element sets that are made of each material. */
  readonly materials = new Map<string, string[]>();

  /** A card may use nodes and elements that come later in the deck, so those are read first. */
  read(name: string | undefined, cards: readonly Card[], move: Move = (point) => point): void {
    const scope: Scope = { prefix: name === undefined ? "" : `${name}.`, NSET: new Map(), ELSET: new Map() };
    if (entryOf(this.sets.scopes, scope.prefix.toUpperCase(), () => scope) !== scope)
      throw new FormatError(`two instances are called ${quoted(name ?? "")}`);
    this.sets.spend(cards.reduce((lines, { data }) => lines + 1 + data.length, 0));
    const first = this.cells.length;
    for (const card of cards) if (card.keyword === "NODE") this.nodes(card, scope, move);
    for (const card of cards) if (card.keyword === "ELEMENT") this.elements(card, scope);
    for (const card of cards) {
      const { keyword, parameters } = card;
      if (keyword === "NSET" || keyword === "ELSET") this.sets.readSet(card, keyword, scope);
      const [material, set] = [parameters.get("MATERIAL"), parameters.get("ELSET")];
      if (keyword === "SOLIDSECTION" && material && set)
        entryOf(this.materials, material.toUpperCase(), () => []).push(scope.prefix + set);
    }
    for (const card of cards) if (card.keyword === "SURFACE") this.sets.readSurface(card, scope);
    const own = Array.from({ length: this.cells.length - first }, (_, i) => first + i);
    if (name !== undefined && own.length > 0) this.bodies.set(name, own);
  }

  private nodes(card: Card, scope: Scope, move: Move): void {
    const system = card.parameters.get("SYSTEM") ?? "R";
    if (system.toUpperCase() !== "R") throw errorAt(card.line, `SYSTEM=${system} ${WRITE_IN_FULL}`);
    checkCount(this.points.length / 3 + card.data.length, "nodes");
    const set = this.sets.namedBy(card, "NSET", scope);
    for (const line of card.data) {
      const values = valuesOf(line.text);
      const label = labelOf(values[0], line);
      if (scope.NSET.has(label)) throw errorAt(line, `node ${label} is defined twice`);
      scope.NSET.set(label, this.points.length / 3);
      set?.add(this.points.length / 3);
      this.points.push(...move([realOf(values[1], line), realOf(values[2], line), realOf(values[3], line)]));
    }
  }

  private elements(card: Card, scope: Scope): void {
    const type = required(card, "TYPE").toUpperCase();
    const kind = kindOf(type);
    const set = this.sets.namedBy(card, "ELSET", scope);
    const { data } = card;
    if (!kind)
      throw errorAt(card.line, `elements of type ${quoted(type)} are not known as triangles or quadrilaterals`);
    if (kind.shape === "solid" && data.length > 0)
      throw errorAt(data[0], solidError(scope.prefix + labelOf(valuesOf(data[0].text)[0], data[0])).message);
    if (!("nodes" in kind)) return;
    if (kind.shape === "cell" && kind.geometry) this.types.set(type, kind.geometry);

    const { elements } = this.sets;
    for (let i = 0; i < data.length; i++) {
      const line = data[i];
      let values = valuesOf(line.text);
      while (values.length <= kind.nodes && i + 1 < data.length) values = values.concat(valuesOf(data[++i].text));
      const number = labelOf(values[0], line);
      const label = scope.prefix ? scope.prefix + number : number;
      if (values.length !== kind.nodes + 1)
        throw errorAt(line, `element ${label} does not have the ${kind.nodes} nodes of a ${type}`);
      if (scope.ELSET.has(number)) throw errorAt(line, `element ${label} is defined twice`);
      const nodes = values.slice(1).map((value) => {
        const node = scope.NSET.get(labelOf(value, line));
        if (node === undefined) throw errorAt(line, `element ${label} uses node ${value}, which is not defined`);
        return node;
      });
      scope.ELSET.set(number, checkCount(elements.length + 1, "elements") - 1);
      set?.add(elements.length);
      if (kind.shape === "line") elements.push({ nodes });
      else elements.push({ nodes, cell: this.cells.push({ label, nodes }) - 1, shell: kind.shell });
    }
  }
}
