/** Groups as a flat list: code, value, code, value. */
export type Groups = readonly (string | number)[];
type Pair = readonly number[];

export const BELOW: Groups = [210, 0, 220, 0, 230, -1];

const at = (code: number, [x, y]: Pair): Groups => [code, x, code + 10, y];

export function line(from: Pair, to: Pair, ...more: Groups): Groups {
  return [0, "LINE", ...more, ...at(10, from), ...at(11, to)];
}

export function arc(center: Pair, radius: number, start: number, end: number, ...more: Groups): Groups {
  return [0, "ARC", ...at(10, center), 40, radius, 50, start, 51, end, ...more];
}

export function circle(center: Pair, radius: number, ...more: Groups): Groups {
  return [0, "CIRCLE", ...at(10, center), 40, radius, ...more];
}

/** Vertices are [x, y] or [x, y, bulge]. */
export function polyline(vertices: readonly Pair[], ...more: Groups): Groups {
  const groups = vertices.flatMap((vertex) => [...at(10, vertex), ...(vertex[2] ? [42, vertex[2]] : [])]);
  return [0, "LWPOLYLINE", 90, vertices.length, ...more, ...groups];
}

export function oldPolyline(vertices: readonly Pair[], ...more: Groups): Groups {
  const groups = vertices.flatMap((vertex) => [0, "VERTEX", ...at(10, vertex), 42, vertex[2] ?? 0]);
  return [0, "POLYLINE", 66, 1, ...at(10, [0, 0]), ...more, ...groups, 0, "SEQEND"];
}

/** Control points are [x, y] or [x, y, weight]. */
export function spline(degree: number, knots: Pair, points: readonly Pair[], ...more: Groups): Groups {
  const groups = points.flatMap((point) => [...at(10, point), 41, point[2] ?? 1]);
  return [0, "SPLINE", 71, degree, 73, points.length, ...more, ...knots.flatMap((knot) => [40, knot]), ...groups];
}

export function fitted(points: readonly Pair[], ...more: Groups): Groups {
  return [0, "SPLINE", 71, 3, ...more, ...points.flatMap((point) => at(11, point))];
}

export function block(name: string, base: Pair, ...entities: Groups[]): Groups {
  return [0, "BLOCK", 2, name, ...at(10, base), ...entities.flat(), 0, "ENDBLK"];
}

export function insert(name: string, place: Pair, ...more: Groups): Groups {
  return [0, "INSERT", 2, name, ...at(10, place), ...more];
}

export interface Sections {
  readonly header?: Groups;
  readonly tables?: readonly Groups[];
  readonly blocks?: readonly Groups[];
}

function groupsOf(entities: readonly Groups[], { header = [], tables = [], blocks = [] }: Sections): Groups[] {
  const all = Object.entries({ HEADER: [header], TABLES: tables, BLOCKS: blocks, ENTITIES: entities })
    .flatMap(([name, items]) => [0, "SECTION", 2, name, ...items.flat(), 0, "ENDSEC"])
    .concat(0, "EOF");
  return Array.from({ length: all.length / 2 }, (_, i) => all.slice(2 * i, 2 * i + 2));
}

export function dxf(entities: readonly Groups[], sections: Sections = {}): string {
  return groupsOf(entities, sections)
    .map(([code, value]) => `${String(code).padStart(3)}\n${value}\n`)
    .join("");
}

/** A group code takes one byte up to R12, and two since. */
export function binaryDxf(codeBytes: 1 | 2, entities: readonly Groups[], sections: Sections = {}): Uint8Array {
  const parts = groupsOf(entities, sections).flatMap(([code, value]) => {
    const head = Buffer.from([Number(code), 0].slice(0, codeBytes));
    if (typeof value === "string") return [head, Buffer.from(`${value}\0`)];
    const type = Number(code) < 60 || Number(code) >= 210 ? Float64Array : code === 90 ? Int32Array : Int16Array;
    return [head, Buffer.from(type.of(value).buffer)];
  });
  return Buffer.concat([Buffer.from("AutoCAD Binary DXF\r\n\x1a\0"), ...parts]);
}

/** A wavy face of loose lines, out of order. */
export function looseLines(count: number): string {
  const point = (i: number): Pair => [(100 * i) / count, Math.sin((40 * i) / count)];
  const order = Array.from({ length: count }, (_, i) => i).sort((i, j) => Math.sin(i * i) - Math.sin(j * j));
  return dxf(order.map((i) => line(point(i), point(i + 1))));
}
