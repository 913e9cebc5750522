import type { ElementPattern, Pattern } from "./sparse.js";

const CORNERS = 4;

/** The pattern of a matrix assembled from four-node cells. A cell's own unknown is `corner * unknownsPerNode + k`. */
export function elementPattern(cells: Int32Array, nodeCount: number, unknownsPerNode: number): ElementPattern {
  checkCells(cells, nodeCount);
  const { ranks, higherNeighbours } = rankNeighbours(cells, nodeCount);
  const size = nodeCount * unknownsPerNode;

  const columnStart = new Int32Array(size + 1);
  for (let node = 0, column = 0; node < nodeCount; node++) {
    for (let k = 0; k < unknownsPerNode; k++, column++) {
      columnStart[column + 1] = columnStart[column] + (higherNeighbours[node] + 1) * unknownsPerNode - k;
    }
  }

  // A node's own block is present even if no cell uses the node, so that the caller can hold it.
  const rows = new Int32Array(columnStart[size]);
  for (let column = 0; column < size; column++) {
    const ownRows = unknownsPerNode - (column % unknownsPerNode);
    for (let k = 0; k < ownRows; k++) rows[columnStart[column] + k] = column + k;
  }

  const cellSize = CORNERS * unknownsPerNode;
  const slots = new Int32Array(((cells.length / CORNERS) * cellSize * (cellSize + 1)) / 2);
  for (let first = 0, entry = 0; first < cells.length; first += CORNERS) {
    for (let a = 0; a < CORNERS; a++) {
      for (let ka = 0; ka < unknownsPerNode; ka++) {
        const i = cells[first + a] * unknownsPerNode + ka;
        for (let b = 0; b <= a; b++) {
          const block = ranks[(first + a) * CORNERS + b] * unknownsPerNode;
          const count = b < a ? unknownsPerNode : ka + 1;
          for (let kb = 0; kb < count; kb++) {
            const j = cells[first + b] * unknownsPerNode + kb;
            const slot = i >= j ? columnStart[j] + block + ka - kb : columnStart[i] + block + kb - ka;
            rows[slot] = i >= j ? i : j;
            slots[entry++] = slot;
          }
        }
      }
    }
  }
  return { size, columnStart, rows, unknownsPerNode, slots };
}

/** out = A·x, for the symmetric matrix whose lower triangle is `values`. `out` must not be `x`. */
export function multiply(pattern: Pattern, values: Float64Array, x: Float64Array, out: Float64Array): void {
  const { size, columnStart, rows } = pattern;
  out.fill(0, 0, size);
  for (let column = 0; column < size; column++) {
    const diagonal = columnStart[column];
    const end = columnStart[column + 1];
    const xColumn = x[column];
    let sum = values[diagonal] * xColumn;
    for (let slot = diagonal + 1; slot < end; slot++) {
      sum += values[slot] * x[rows[slot]];
      out[rows[slot]] += values[slot] * xColumn;
    }
    out[column] += sum;
  }
}

/** A repeated node would send an entry and its transpose to one slot, which a lower triangle adds only once. */
function checkCells(cells: Int32Array, nodeCount: number): void {
  for (let corner = 0; corner < cells.length; corner++) {
    const node = cells[corner];
    const cell = Math.floor(corner / CORNERS);
    if (node < 0 || node >= nodeCount) {
      throw new RangeError(`Cell ${cell} uses node ${node}, but the mesh has ${nodeCount} nodes`);
    }
    for (let other = cell * CORNERS; other < corner; other++) {
      if (cells[other] === node) throw new RangeError(`Cell ${cell} uses node ${node} twice`);
    }
  }
}

/**
 * For each pair of corners of each cell, the place (from 1) of the higher node among the lower node's higher
 * neighbours. Visiting the higher nodes in ascending order leaves every column sorted without a sort.
 */
function rankNeighbours(cells: Int32Array, nodeCount: number): { ranks: Int32Array; higherNeighbours: Int32Array } {
  const firstCorner = new Int32Array(nodeCount).fill(-1);
  const nextCorner = new Int32Array(cells.length);
  for (let corner = 0; corner < cells.length; corner++) {
    nextCorner[corner] = firstCorner[cells[corner]];
    firstCorner[cells[corner]] = corner;
  }

  const ranks = new Int32Array(cells.length * CORNERS);
  const higherNeighbours = new Int32Array(nodeCount);
  const lastNeighbour = new Int32Array(nodeCount).fill(-1);
  for (let high = 0; high < nodeCount; high++) {
    for (let corner = firstCorner[high]; corner >= 0; corner = nextCorner[corner]) {
      const a = corner % CORNERS;
      const first = corner - a;
      for (let b = 0; b < CORNERS; b++) {
        const low = cells[first + b];
        if (low >= high) continue;
        if (lastNeighbour[low] !== high) higherNeighbours[low]++;
        lastNeighbour[low] = high;
        ranks[corner * CORNERS + b] = ranks[(first + b) * CORNERS + a] = higherNeighbours[low];
      }
    }
  }
  return { ranks, higherNeighbours };
}
