import { FormatError } from "../error.js";
import { decodeText } from "../text.js";
import { checkCount, emptyGroup, entryOf, quoted, solidError } from "./file-mesh.js";
import type { FileCell, FileGroup, FileMesh } from "./file-mesh.js";
import { GmshCursor } from "./gmsh-cursor.js";

type Kind = readonly [dimension: number, nodes: number];

/** By Gmsh's element type. Lines of a high order are listed so that the refusal names the cells that they bound. */
// prettier-ignore
const KINDS = new Map<number, Kind>([
  [15, [0, 1]], [1, [1, 2]], [8, [1, 3]], [26, [1, 4]], [27, [1, 5]], [28, [1, 6]],
  [2, [2, 3]], [9, [2, 6]], [3, [2, 4]], [16, [2, 8]], [10, [2, 9]],
]);
const SOLIDS = new Set([4, 5, 6, 7, 11, 12, 13, 14, 17, 18, 19, 29, 30, 31, 92, 93]);

/** Reads Gmsh's MSH format 2.2 or 4.1, text or binary. Physical groups become groups and regions. */
export function readGmsh(bytes: Uint8Array): FileMesh {
  // An editor may have saved a text file with a byte order mark or as UTF-16.
  const plain = bytes[0] < 0x80 && bytes[0] !== 0 && bytes[1] !== 0;
  return new GmshReader(new GmshCursor(plain ? bytes : new TextEncoder().encode(decodeText(bytes).text))).read();
}

class GmshReader {
  private version = "";
  private binary = false;
  private readonly points: number[] = [];
  private readonly nodeIndex = new Map<number, number>();
  private readonly cells: FileCell[] = [];
  private elements = 0;
  private members = 0;
  /** These three are keyed by a dimension and a tag. */
  private readonly names = new Map<string, string>();
  private readonly physicalsOf = new Map<string, number[]>();
  private readonly physicals = new Map<string, number[]>();
  /** Format 2.2 lists a cell again for each further physical group that it is in. */
  private readonly listed = new Map<string, number>();

  constructor(private readonly cursor: GmshCursor) {}

  read(): FileMesh {
    const { cursor } = this;
    for (let word = cursor.word(); word; word = cursor.word()) {
      if (word === "$NOD") throw cursor.error("this is Gmsh format 1; save it as 2.2 or 4.1");
      if (!word.startsWith("$") || word.length > 100)
        throw cursor.error(`expected a section such as $Nodes, got ${quoted(word)}`);
      const name = word.slice(1);
      if (!this.section(name)) cursor.skipTo(`$End${name}`);
      cursor.binary = false;
      cursor.expect(`$End${name}`);
    }
    if (!this.version) throw new FormatError("this is not a Gmsh mesh: it has no $MeshFormat");
    const { points, cells } = this;
    return { format: `Gmsh ${this.version} ${this.binary ? "binary" : "text"}`, points, cells, ...this.named() };
  }

  /** False for a section that does not matter here. */
  private section(name: string): boolean {
    const old = this.version.startsWith("2");
    if (name === "MeshFormat") this.header();
    else if (name === "PhysicalNames") this.physicalNames();
    else if (!["Entities", "PartitionedEntities", "Nodes", "ParametricNodes", "Elements"].includes(name)) return false;
    else if (!this.version) throw this.cursor.error(`$${name} comes before $MeshFormat`);
    else if (name === "PartitionedEntities") throw this.cursor.error("this mesh is partitioned; save it whole");
    else if (name === "ParametricNodes") throw this.cursor.error("save this mesh without parametric coordinates");
    else if (old && name === "Entities") return false;
    else if (old) {
      const count = checkCount(this.cursor.size(), name === "Nodes" ? "nodes" : "elements");
      if (this.binary) this.cursor.startBinary();
      if (name === "Nodes") this.nodeList(count);
      else this.elementList(count);
    } else {
      if (this.binary) this.cursor.startBinary();
      if (name === "Entities") this.entities();
      else this.blocks(name === "Nodes" ? "nodes" : "elements");
    }
    return true;
  }

  private header(): void {
    const { cursor } = this;
    const version = cursor.real();
    if (![2, 2.1, 2.2, 4.1].includes(version))
      throw cursor.error(`this is Gmsh format ${version}; save it as 2.2 or 4.1`);
    this.version = version.toFixed(1);
    this.binary = cursor.int() !== 0;
    cursor.sizeBytes = cursor.int();
    if (!this.binary) return;
    if (cursor.sizeBytes !== 8 && !(version === 4.1 && cursor.sizeBytes === 4))
      throw cursor.error(`binary numbers of ${cursor.sizeBytes} bytes cannot be read`);
    cursor.startBinary();
    const one = cursor.int();
    if (one === 1 << 24) cursor.littleEndian = false;
    else if (one !== 1) throw cursor.error("the binary header is damaged");
  }

  private physicalNames(): void {
    const { cursor } = this;
    for (let left = cursor.size(); left > 0; left--) {
      const key = `${cursor.int()} ${Math.abs(cursor.int())}`;
      const name = decodeText(cursor.restOfLine()).text.trim().replace(/^"|"$/g, "");
      if (name) this.names.set(key, name);
    }
  }

  private entities(): void {
    const { cursor } = this;
    const tags = (): number[] => {
      const found: number[] = [];
      for (let left = cursor.size(); left > 0; left--) found.push(cursor.int());
      return found;
    };
    [cursor.size(), cursor.size(), cursor.size(), cursor.size()].forEach((count, dimension) => {
      for (let left = count; left > 0; left--) {
        const key = `${dimension} ${cursor.int()}`;
        // The bounding box of an empty entity may be written as a number that overflows.
        for (let i = dimension === 0 ? 3 : 6; i > 0; i--) void (cursor.binary ? cursor.real() : cursor.word());
        this.physicalsOf.set(key, tags());
        if (dimension > 0) tags();
      }
    });
  }

  private nodeList(count: number): void {
    for (let left = count; left > 0; left--) this.node(this.cursor.int(), 0);
  }

  private elementList(count: number): void {
    const { cursor } = this;
    const element = (label: number, type: number, tagCount: number): void => {
      let [physical, entity] = [0, 0];
      for (let i = 0; i < tagCount; i++) {
        const tag = cursor.int();
        if (i === 0) physical = tag;
        if (i === 1) entity = tag;
      }
      this.element(label, type, physical === 0 ? [] : [physical], () => cursor.int(), entity);
    };
    for (let left = count; left > 0;) {
      if (!this.binary) {
        element(cursor.int(), cursor.int(), cursor.int());
        left--;
        continue;
      }
      const [type, run, tagCount] = [cursor.int(), cursor.int(), cursor.int()];
      if (run < 0 || run > left) throw cursor.error(`a block claims ${run} elements, but ${left} are left to read`);
      for (let i = 0; i < run; i++, left--) element(cursor.int(), type, tagCount);
    }
  }

  private blocks(what: "nodes" | "elements"): void {
    const { cursor } = this;
    const [blocks, total] = [cursor.size(), checkCount(cursor.size(), what), cursor.size(), cursor.size()];
    let left = total;
    for (let block = 0; block < blocks; block++) {
      const [dimension, entity, type, count] = [cursor.int(), cursor.int(), cursor.int(), cursor.size()];
      if (count > left) throw cursor.error(`a block claims ${count} ${what}, but ${left} are left to read`);
      left -= count;
      if (what === "nodes") {
        const tags: number[] = [];
        while (tags.length < count) tags.push(cursor.size());
        for (const tag of tags) this.node(tag, type === 0 ? 0 : dimension);
      } else {
        const physicals = this.physicalsOf.get(`${dimension} ${entity}`) ?? [];
        for (let i = 0; i < count; i++) this.element(cursor.size(), type, physicals, () => cursor.size());
      }
    }
    if (left > 0) throw cursor.error(`the section claims ${total} ${what}, but has ${total - left}`);
  }

  private node(tag: number, parameters: number): void {
    const { cursor, nodeIndex, points } = this;
    if (nodeIndex.has(tag)) throw cursor.error(`node ${tag} is defined twice`);
    nodeIndex.set(tag, checkCount(nodeIndex.size + 1, "nodes") - 1);
    points.push(cursor.real(), cursor.real(), cursor.real());
    for (let i = 0; i < parameters; i++) cursor.real();
    cursor.endRecord();
  }

  /** `entity` is given in format 2.2 only. */
  private element(label: number, type: number, physicals: readonly number[], tag: () => number, entity?: number): void {
    const { cursor, cells } = this;
    checkCount(++this.elements, "elements");
    const kind = KINDS.get(type);
    if (SOLIDS.has(type)) throw solidError(label, cursor.line);
    if (!kind) throw cursor.error(`element ${label} has type ${type}; use triangles or quadrilaterals of order 1 or 2`);
    const [dimension, count] = kind;
    const nodes: number[] = [];
    while (nodes.length < count) {
      const node = tag();
      const index = this.nodeIndex.get(node);
      if (index === undefined) throw cursor.error(`element ${label} uses node ${node}, which is not defined`);
      nodes.push(index);
    }
    cursor.endRecord();

    let members = nodes.slice(0, 2);
    if (dimension === 2) {
      const add = (): number => cells.push({ label, nodes }) - 1;
      const mayRepeat = entity !== undefined && physicals.length > 0;
      members = [mayRepeat ? entryOf(this.listed, `${entity} ${[...nodes].sort().join()}`, add) : add()];
    }
    checkCount((this.members += physicals.length), "members");
    // A negative tag only reverses the direction.
    for (const physical of physicals)
      entryOf(this.physicals, `${dimension} ${Math.abs(physical)}`, () => []).push(...members);
  }

  private named(): Pick<FileMesh, "groups" | "regions"> {
    const groups = new Map<string, FileGroup>();
    const regions = new Map<string, number[]>();
    for (const [key, members] of this.physicals) {
      const [dimension, tag] = key.split(" ");
      // Each dimension numbers its groups from 1.
      const name = this.names.get(key) ?? (dimension === "0" ? `point ${tag}` : tag);
      const list =
        dimension === "2"
          ? entryOf(regions, name, () => [])
          : entryOf(groups, name, emptyGroup)[dimension === "0" ? "nodes" : "edges"];
      for (const member of members) list.push(member);
    }
    return { groups, regions };
  }
}
