import { KERNELS_BASE64, MEMORY_FLAGS_AT } from "./kernels.generated.js";
import { currentPool } from "./threads.js";

/** The name of the kernels that every factorisation runs on. There is no slower path to fall back to. */
export const KERNELS = "wasm-simd";

/** The exports of `element/assembly/index.ts`. Every array is passed as its `byteOffset` in the workspace. */
export interface Kernels {
  factorSkyline(
    panels: number,
    tileStart: number,
    entryStart: number,
    sources: number,
    targets: number,
    values: number,
    work: number,
    factor: number,
  ): number;
  solveSkyline(panels: number, tileStart: number, factor: number, x: number): void;
  factorSubtree(first: number, last: number, width: number, values: number, work: number): number;
  factorPivots(front: number, width: number, values: number, work: number): number;
  factorBorder(front: number, from: number, to: number, width: number, work: number): number;
  updateBorder(front: number, from: number, to: number, work: number): void;
  forwardFronts(first: number, last: number, width: number): void;
  backwardFronts(first: number, last: number, width: number): void;
  formRows(cellCount: number, ...ruleAndArrays: number[]): number;
  applyRows(cellCount: number, count: number, stride: number, ...arrays: number[]): void;
  spreadRows(cellCount: number, points: number, components: number, stride: number, ...arrays: number[]): void;
  addStiffness(cellCount: number, ...ruleAndArrays: number[]): void;
  formShapes(cellCount: number, ...ruleAndArrays: number[]): number;
  applyPoint(cellCount: number, ...ruleAndArrays: number[]): void;
  spreadPoint(cellCount: number, ...ruleAndArrays: number[]): void;
  addPointStiffness(cellCount: number, ...ruleAndArrays: number[]): void;
  pointNorms(count: number, components: number, floor: number, e: number, norm: number, inverse: number): void;
  pointProducts(count: number, components: number, a: number, b: number, ab: number, bb: number): void;
  normGrowths(count: number, t: number, norm: number, ab: number, bb: number, out: number): void;
  blendIntoBall(count: number, components: number, t: number, ...arrays: number[]): void;
}

export type Job = readonly [kernel: keyof Kernels, ...args: number[]];

/** Kernels and the arrays they can reach. The memory never grows, so the arrays stay valid until they are collected. */
export interface Workspace<Real extends string, Index extends string> {
  readonly kernels: Kernels;
  readonly reals: Record<Real, Float64Array>;
  readonly indices: Record<Index, Int32Array>;
  /**
   * Runs jobs that write to different places, on all threads if the workspace is shared, and waits for them. They start
   * in order, so put the longest first. False if any returned 0.
   */
  readonly parallel: (jobs: readonly Job[]) => boolean;
}

const PAGE_BYTES = 65536;
const MAX_PAGES = 65535;
const CACHE_LINE_BYTES = 64;
const SHARED_FLAG = 2;

const compiled: { shared?: WebAssembly.Module; plain?: WebAssembly.Module } = {};
/** The collector does not count shared memory. Untouched pages of the same size make it run as often as it should. */
const ballast = new WeakMap<ArrayBufferLike, ArrayBuffer>();

/**
 * A memory of its own that holds zeroed arrays of the given lengths and copies of the given index arrays. Ask for a
 * `shared` one only if the work is large enough to pay for threads: its first parallel jobs start them.
 */
export function createWorkspace<Real extends string, Index extends string>(
  realLengths: Record<Real, number>,
  indexArrays: Record<Index, Int32Array>,
  options: { readonly shared: boolean } = { shared: false },
): Workspace<Real, Index> {
  const shared = options.shared && currentPool() !== undefined;
  const module = (compiled[shared ? "shared" : "plain"] ??= compile(shared));
  let bytes = 0;
  const reserve = (size: number): number => {
    const offset = bytes;
    // A line of padding lets a kernel that works in pairs run past an odd end.
    bytes += (Math.ceil(size / CACHE_LINE_BYTES) + 1) * CACHE_LINE_BYTES;
    return offset;
  };
  const realOffsets = mapValues(realLengths, (length) => reserve(length * Float64Array.BYTES_PER_ELEMENT));
  const indexOffsets = mapValues(indexArrays, (array) => reserve(array.byteLength));

  const pages = Math.ceil(bytes / PAGE_BYTES);
  if (pages > MAX_PAGES) {
    const needed = (bytes / 2 ** 30).toFixed(1);
    throw new RangeError(
      `The linear solver needs ${needed} GiB, but WebAssembly can address 4 GiB. Use fewer elements.`,
    );
  }
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  if (shared) ballast.set(memory.buffer, new ArrayBuffer(bytes));
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  return {
    kernels: exports as unknown as Kernels,
    parallel(jobs: readonly Job[]): boolean {
      const pool = shared && jobs.length > 1 ? currentPool() : undefined;
      if (pool) return pool.run({ module, memory, exports }, jobs);
      let accepted = true;
      for (const [name, ...args] of jobs) {
        if ((exports[name] as (...args: number[]) => number | undefined)(...args) === 0) accepted = false;
      }
      return accepted;
    },
    reals: mapValues(realLengths, (length, name) => new Float64Array(memory.buffer, realOffsets[name], length)),
    indices: mapValues(indexArrays, (array, name) => {
      const copy = new Int32Array(memory.buffer, indexOffsets[name], array.length);
      copy.set(array);
      return copy;
    }),
  };
}

function compile(shared: boolean): WebAssembly.Module {
  const text = atob(KERNELS_BASE64);
  const binary = new Uint8Array(text.length);
  for (let i = 0; i < binary.length; i++) binary[i] = text.charCodeAt(i);
  if (typeof WebAssembly === "undefined" || !WebAssembly.validate(binary)) {
    throw new Error(
      "Tanzo needs WebAssembly SIMD, which this JavaScript engine lacks. " +
        "Use Node 20 or later, or a current browser, on a processor with SSE4.1 or NEON.",
    );
  }
  if (shared) binary[MEMORY_FLAGS_AT] |= SHARED_FLAG;
  return new WebAssembly.Module(binary);
}

function mapValues<Key extends string, From, To>(
  record: Record<Key, From>,
  map: (value: From, key: Key) => To,
): Record<Key, To> {
  const keys = Object.keys(record) as Key[];
  return Object.fromEntries(keys.map((key) => [key, map(record[key], key)])) as Record<Key, To>;
}
