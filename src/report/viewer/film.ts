/** What the viewer plays. The run packs it and the page unpacks it, so this file uses neither Node nor the DOM. */
export interface Film {
  readonly axisymmetric: boolean;
  /** Where x and y are mirrored, the axis included; `null` where they are not. */
  readonly mirror: readonly [number | null, number | null];
  /** The length, mm, of one step of the whole numbers that stand for coordinates. */
  readonly grain: number;
  readonly fields: readonly FilmField[];
  /** The colour scale from least to greatest: red, green and blue from 0 to 255. */
  readonly colours: readonly (readonly number[])[];
  /** The same for a signed field, with zero in the middle. */
  readonly signedColours: Film["colours"];
  readonly shots: readonly Shot[];
}

export interface FilmField {
  readonly label: string;
  readonly unit: string;
  readonly atPoints: boolean;
  readonly signed?: boolean;
}

/** One frame, without its arrays. */
export interface Shot {
  readonly caption: string;
  /** Where the chart's cursor stands, in the units of the chart's picture. */
  readonly cursor: number;
  /** The least and the greatest value of each field. */
  readonly ranges: readonly (readonly [number, number])[];
}

/** One frame's arrays. Coordinates are x and y in turn, in grains; a field's values run from 0 to `LEVELS` over its range. */
export interface Picture {
  readonly points: Int32Array;
  readonly cells: Int32Array;
  readonly fields: readonly Int32Array[];
  readonly dies: readonly Int32Array[];
  readonly flowLines: readonly Int32Array[];
}

export const LEVELS = 2000;

const NONE = new Int32Array();

/**
 * Each array is its length and then the differences between neighbours, in as few bytes as each needs. Cells that
 * repeat the frame before are left out, and such a frame's values are taken as changes from that one. Neighbours change
 * alike, so nearly all the differences are close to zero, and a Huffman code gives each a few bits.
 */
export function packPictures(pictures: readonly Picture[]): Uint8Array {
  const count = pictures
    .flatMap(({ points, cells, fields, dies, flowLines }) => [points, cells, ...fields, ...dies, ...flowLines])
    .reduce((sum, { length }) => sum + length + 4, 0);
  const bytes = new Uint8Array(5 * count);
  let end = 0;
  const putList = (list: readonly Int32Array[], stride: number, bases: readonly Int32Array[] = []): void => {
    end = put(bytes, end, list.length);
    list.forEach((values, k) => (end = putArray(bytes, end, values, stride, bases.at(k) ?? NONE)));
  };
  pictures.forEach(({ points, cells, fields, dies, flowLines }, i) => {
    const before = i > 0 && same(cells, pictures[i - 1].cells) ? pictures[i - 1] : undefined;
    putList(before ? [] : [cells], 4);
    end = putArray(bytes, end, points, 2, before?.points ?? NONE);
    putList(fields, 1, before?.fields);
    putList(dies, 2, before?.dies);
    putList(flowLines, 2, before?.flowLines);
  });
  return bytes.subarray(0, end);
}

function same(a: Int32Array, b: Int32Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/** Returns where the value ends. */
function put(bytes: Uint8Array, at: number, value: number): number {
  let rest = (value << 1) ^ (value >> 31);
  for (; rest & ~127; rest >>>= 7) bytes[at++] = rest | 128;
  bytes[at] = rest;
  return at + 1;
}

function putArray(bytes: Uint8Array, at: number, values: Int32Array, stride: number, base: Int32Array): number {
  const based = base.length === values.length;
  at = put(bytes, at, values.length);
  for (let i = 0; i < values.length; i++) {
    let difference = based ? values[i] - base[i] : values[i];
    if (i >= stride) difference -= based ? values[i - stride] - base[i - stride] : values[i - stride];
    at = put(bytes, at, difference);
  }
  return at;
}

export function unpackPictures(bytes: Uint8Array): Picture[] {
  let at = 0;
  const get = (): number => {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      value |= (bytes[at] & 127) << shift;
      if (bytes[at++] < 128) return (value >>> 1) ^ -(value & 1);
    }
  };
  const getArray = (stride: number, base: Int32Array = NONE): Int32Array => {
    const values = new Int32Array(get());
    for (let i = 0; i < values.length; i++) values[i] = get() + (i < stride ? 0 : values[i - stride]);
    if (base.length === values.length) for (let i = 0; i < values.length; i++) values[i] += base[i];
    return values;
  };
  const getList = (stride: number, bases: readonly Int32Array[] = []): Int32Array[] =>
    Array.from({ length: get() }, (_, k) => getArray(stride, bases.at(k)));
  const pictures: Picture[] = [];
  while (at < bytes.length) {
    const cells = getList(4).at(0);
    const before = cells ? undefined : pictures.at(-1);
    pictures.push({
      cells: cells ?? before!.cells,
      points: getArray(2, before?.points),
      fields: getList(1, before?.fields),
      dies: getList(2, before?.dies),
      flowLines: getList(2, before?.flowLines),
    });
  }
  return pictures;
}
