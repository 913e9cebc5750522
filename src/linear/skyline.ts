import { inversePermutation, type Graph } from "./graph.js";
import { createWorkspace } from "./kernels.js";
import { profileOrder } from "./profile.js";
import type { ElementPattern, LinearSolver, Pattern } from "./sparse.js";

/** The kernels work on 4×4 tiles. Four rows, from their first non-zero tile to the diagonal, are a panel. */
const TILE = 4;

/** A blocked skyline LDLᵀ. The ordering and the layout are found once and serve every factorisation. */
export function skylineSolver(pattern: ElementPattern, graph: Graph): LinearSolver {
  const { size } = pattern;
  const place = placeUnknowns(pattern, graph);
  const { panels, widestPanel, ...layout } = layOutPanels(pattern, place);
  const { kernels, reals, indices } = createWorkspace(
    {
      values: pattern.rows.length + 1,
      x: panels * TILE,
      work: widestPanel * TILE * TILE,
      factor: layout.tileStart[panels] * TILE * TILE,
    },
    layout,
  );
  const { values, x, work, factor } = reals;
  const { tileStart, entryStart, sources, targets } = indices;
  // The diagonal of the rows that pad the last panel.
  values[pattern.rows.length] = 1;

  return {
    values: values.subarray(0, pattern.rows.length),
    factor: (): boolean =>
      kernels.factorSkyline(
        panels,
        tileStart.byteOffset,
        entryStart.byteOffset,
        sources.byteOffset,
        targets.byteOffset,
        values.byteOffset,
        work.byteOffset,
        factor.byteOffset,
      ) !== 0,
    solve(vector: Float64Array): void {
      for (let i = 0; i < size; i++) x[place[i]] = vector[i];
      x.fill(0, size);
      kernels.solveSkyline(panels, tileStart.byteOffset, factor.byteOffset, x.byteOffset);
      for (let i = 0; i < size; i++) vector[i] = x[place[i]];
    },
  };
}

/** The row of each unknown in the reordered matrix. A node's unknowns stay together. */
function placeUnknowns(pattern: ElementPattern, graph: Graph): Int32Array {
  const { size, unknownsPerNode } = pattern;
  const nodePlace = inversePermutation(profileOrder(graph));
  const place = new Int32Array(size);
  for (let node = 0, i = 0; i < size; node++) {
    for (let k = 0; k < unknownsPerNode; k++) place[i++] = nodePlace[node] * unknownsPerNode + k;
  }
  return place;
}

interface PanelLayout {
  readonly panels: number;
  /** In tiles. */
  readonly widestPanel: number;
  /** `panels + 1` offsets into the factor, in tiles. */
  readonly tileStart: Int32Array;
  /** `panels + 1` offsets into `sources` and `targets`. */
  readonly entryStart: Int32Array;
  /** For each entry, its position in the values and its position in its panel. */
  readonly sources: Int32Array;
  readonly targets: Int32Array;
}

function layOutPanels({ size, columnStart, rows }: Pattern, place: Int32Array): PanelLayout {
  const panels = Math.ceil(size / TILE);
  const forEachEntry = (visit: (row: number, column: number, slot: number) => void): void => {
    for (let j = 0; j < size; j++) {
      for (let slot = columnStart[j]; slot < columnStart[j + 1]; slot++) {
        visit(Math.max(place[rows[slot]], place[j]), Math.min(place[rows[slot]], place[j]), slot);
      }
    }
    for (let padding = size; padding < panels * TILE; padding++) visit(padding, padding, rows.length);
  };

  const firstTile = new Int32Array(panels).fill(panels);
  const entryStart = new Int32Array(panels + 1);
  forEachEntry((row, column) => {
    const panel = tileOf(row);
    firstTile[panel] = Math.min(firstTile[panel], tileOf(column));
    entryStart[panel + 1]++;
  });

  const tileStart = new Int32Array(panels + 1);
  let widestPanel = 0;
  for (let panel = 0; panel < panels; panel++) {
    const tiles = panel - firstTile[panel] + 1;
    widestPanel = Math.max(widestPanel, tiles);
    tileStart[panel + 1] = tileStart[panel] + tiles;
    entryStart[panel + 1] += entryStart[panel];
  }

  const sources = new Int32Array(entryStart[panels]);
  const targets = new Int32Array(entryStart[panels]);
  const next = entryStart.slice();
  forEachEntry((row, column, slot) => {
    const panel = tileOf(row);
    const entry = next[panel]++;
    sources[entry] = slot;
    targets[entry] = (column - firstTile[panel] * TILE) * TILE + (row % TILE);
  });
  return { panels, widestPanel, tileStart, entryStart, sources, targets };
}

function tileOf(index: number): number {
  return (index / TILE) | 0;
}
