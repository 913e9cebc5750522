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
  readonly shots: readonly Shot[];
}

export interface FilmField {
  readonly label: string;
  readonly unit: string;
  readonly atPoints: boolean;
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

/**
 * Each array is its length and then the differences between neighbours, in as few bytes as each needs. Neighbours are
 * alike, so this deflates to a fraction of what the values would. Cells that repeat the frame before are left out.
 */
export function packPictures(pictures: readonly Picture[]): Uint8Array {
  const count = pictures
    .flatMap(({ points, cells, fields, dies, flowLines }) => [points, cells, ...fields, ...dies, ...flowLines])
    .reduce((sum, { length }) => sum + length + 4, 0);
  const bytes = new Uint8Array(5 * count);
  let end = 0;
  const put = (value: number): void => {
    let rest = ((value << 1) ^ (value >> 31)) >>> 0;
    for (; rest > 127; rest >>>= 7) bytes[end++] = rest | 128;
    bytes[end++] = rest;
  };
  const putArray = (values: Int32Array, stride: number): void => {
    put(values.length);
    for (let i = 0; i < values.length; i++) put(values[i] - (i < stride ? 0 : values[i - stride]));
  };
  const putList = (list: readonly Int32Array[], stride: number): void => {
    put(list.length);
    for (const values of list) putArray(values, stride);
  };
  pictures.forEach(({ points, cells, fields, dies, flowLines }, i) => {
    const before = pictures[i - 1]?.cells;
    const repeated = before?.length === cells.length && cells.every((node, k) => node === before[k]);
    putArray(points, 2);
    putList(repeated ? [] : [cells], 4);
    putList(fields, 1);
    putList(dies, 2);
    putList(flowLines, 2);
  });
  return bytes.subarray(0, end);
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
  const getArray = (stride: number): Int32Array => {
    const values = new Int32Array(get());
    for (let i = 0; i < values.length; i++) values[i] = get() + (i < stride ? 0 : values[i - stride]);
    return values;
  };
  const getList = (stride: number): Int32Array[] => Array.from({ length: get() }, () => getArray(stride));
  const pictures: Picture[] = [];
  while (at < bytes.length) {
    const points = getArray(2);
    const cells = getList(4).at(0) ?? pictures[pictures.length - 1].cells;
    pictures.push({ points, cells, fields: getList(1), dies: getList(2), flowLines: getList(2) });
  }
  return pictures;
}
