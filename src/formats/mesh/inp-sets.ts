import { checkCount, cornerCount, emptyGroup, entryOf, quoted, type FileGroup, type FileMesh } from "./file-mesh.js";
import { errorAt, isLabel, labelOf, required, valuesOf, type Card, type Line } from "./inp-cards.js";

export interface Element {
  readonly nodes: readonly number[];
  /** Its index among the cells; a line has none. */
  readonly cell?: number;
  readonly shell?: boolean;
}

/** The numbering of an instance, or of the deck outside all instances. Its values are indices into the whole mesh. */
export interface Scope {
  /** The instance's name and a dot, or nothing. */
  readonly prefix: string;
  readonly NSET: Map<number, number>;
  readonly ELSET: Map<number, number>;
}

type SetKind = "NSET" | "ELSET";

interface NamedSet {
  readonly name: string;
  readonly internal: boolean;
  readonly members: Set<number>;
}

/** The sets and surfaces of a deck. Names are the same in any letter case. */
export class Sets {
  /** By prefix, in capitals. */
  readonly scopes = new Map<string, Scope>();
  readonly elements: Element[] = [];
  readonly #sets = { NSET: new Map<string, NamedSet>(), ELSET: new Map<string, NamedSet>() };
  readonly #surfaces = new Map<string, { name: string; group: FileGroup }>();
  #members = 0;

  /** Sets that are built from each other can be far larger than the file, so all work on them is counted. */
  spend(count: number): void {
    checkCount((this.#members += count), "members");
  }

  /** The members of the set that a card names, if it names one. */
  namedBy({ parameters }: Card, kind: SetKind, { prefix }: Scope): Set<number> | undefined {
    const given = parameters.get(kind);
    if (!given) return undefined;
    const name = prefix + given;
    const make = (): NamedSet => ({ name, internal: parameters.has("INTERNAL"), members: new Set() });
    return entryOf(this.#sets[kind], name.toUpperCase(), make).members;
  }

  readSet(card: Card, kind: SetKind, own: Scope): void {
    required(card, kind);
    const set = this.namedBy(card, kind, own)!;
    const instance = card.parameters.get("INSTANCE");
    const scope = instance ? this.scopes.get(`${instance.toUpperCase()}.`) : own;
    if (!scope) throw errorAt(card.line, `there is no instance ${quoted(instance!)}`);

    const elements = kind === "NSET" && card.parameters.get("ELSET");
    for (const element of elements ? this.#find("ELSET", elements, scope, card.line) : [])
      for (const node of this.elements[element].nodes) set.add(node);
    for (const line of card.data) {
      const values = valuesOf(line.text);
      const members = card.parameters.has("GENERATE")
        ? this.#generate(values, scope[kind], line)
        : values.flatMap((value) => (value ? this.#find(kind, value, scope, line) : []));
      for (const member of members) set.add(member);
    }
  }

  /** Rigid, combined and other surfaces that are no list of edges or nodes are left out. */
  readSurface(card: Card, scope: Scope): void {
    const type = (card.parameters.get("TYPE") ?? "ELEMENT").toUpperCase();
    if (!["ELEMENT", "NODE"].includes(type) || card.parameters.has("COMBINE") || card.parameters.has("CROP")) return;
    const name = scope.prefix + required(card, "NAME");
    const { group } = entryOf(this.#surfaces, name.toUpperCase(), () => ({ name, group: emptyGroup() }));
    for (const line of card.data) {
      const [target = "", face = ""] = valuesOf(line.text);
      if (type === "NODE") for (const node of this.#find("NSET", target, scope, line)) group.nodes.push(node);
      else {
        const elements = target ? this.#find("ELSET", target, scope, line) : this.#all();
        for (const element of elements) addFace(group, this.elements[element], face.toUpperCase(), line);
      }
    }
  }

  /** Of those with one name, a surface is the group; failing that a node set, and then a set of line elements. */
  named(): Pick<FileMesh, "groups"> & { regions: Map<string, number[]> } {
    const groups = new Map<string, { name: string; group: FileGroup }>();
    const regions = new Map<string, number[]>();
    for (const [key, { name, internal, members }] of this.#sets.ELSET) {
      if (internal) continue;
      const elements = Array.from(members, (member) => this.elements[member]);
      const cells = elements.flatMap(({ cell }) => cell ?? []);
      const edges = elements.flatMap(({ cell, nodes }) => (cell === undefined ? [nodes[0], nodes.at(-1)!] : []));
      if (cells.length > 0) regions.set(name, cells);
      if (edges.length > 0) groups.set(key, { name, group: { ...emptyGroup(), edges } });
    }
    for (const [key, { name, internal, members }] of this.#sets.NSET)
      if (!internal) groups.set(key, { name, group: { ...emptyGroup(), nodes: [...members] } });
    for (const [key, surface] of this.#surfaces) groups.set(key, surface);
    return { groups: new Map(Array.from(groups.values(), ({ name, group }) => [name, group])), regions };
  }

  #all(): number[] {
    this.spend(this.elements.length);
    return [...this.elements.keys()];
  }

  /** A number that is not defined is passed over, as the solvers do: it may be that of a mass or a spring. */
  #find(kind: SetKind, value: string, scope: Scope, line: Line): number[] {
    const key = (scope.prefix + value).toUpperCase();
    const set = isLabel(value) ? undefined : this.#sets[kind].get(key);
    this.spend(set?.members.size ?? 1);
    if (set) return [...set.members];
    const dot = key.lastIndexOf(".") + 1;
    const owner = this.scopes.get(key.slice(0, dot));
    if (!owner || !isLabel(key.slice(dot)))
      throw errorAt(line, `${quoted(value)} is no number and no ${kind === "NSET" ? "node" : "element"} set so far`);
    const member = owner[kind].get(Number(key.slice(dot)));
    return member === undefined ? [] : [member];
  }

  #generate(values: readonly string[], known: ReadonlyMap<number, number>, line: Line): number[] {
    const [first, last, step] = [values[0], values[1], values[2] ?? "1"].map((value) => labelOf(value, line));
    if (last < first || step === 0 || values.length > 3)
      throw errorAt(line, `GENERATE needs a first number, a last and a step, got ${quoted(line.text)}`);
    const count = Math.floor((last - first) / step) + 1;
    this.spend(Math.min(count, known.size));
    const labels =
      count <= known.size
        ? Array.from({ length: count }, (_, i) => first + i * step)
        : [...known.keys()].filter((label) => first <= label && label <= last && (label - first) % step === 0);
    return labels.flatMap((label) => known.get(label) ?? []);
  }
}

/** Face n of a plane element runs from its corner n to the next. With no face named, all free ones are meant. */
function addFace(group: FileGroup, { nodes, cell, shell }: Element, face: string, line: Line): void {
  if (cell === undefined) return void group.edges.push(nodes[0], nodes.at(-1)!);
  // The faces of a shell are its two flat sides, and the two programs number its edges differently after S.
  if (shell && !/^E\d$/.test(face)) return;
  const corners = cornerCount(nodes);
  const edge = (k: number): number[] => [nodes[k], nodes[(k + 1) % corners]];
  if (face === "") for (let k = 0; k < corners; k++) group.edgesIfFree.push(...edge(k));
  else if (/^[SE][1-4]$/.test(face) && Number(face[1]) <= corners) group.edges.push(...edge(Number(face[1]) - 1));
  else throw errorAt(line, `expected a face from S1 to S${corners}, got ${quoted(face)}`);
}
