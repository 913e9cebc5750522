import { cellCount, type Mesh } from "./mesh.js";

/** A region is described by six numbers: its volume, x and y of its centroid, and the means of x², xy and y² about that. */
export const MOMENTS = 6;

/** Writes the moments of a polygon of `count` points at `at`. If `revolved`, they are those of its ring about x = 0. */
export function polygonMoments(
  polygon: Float64Array,
  count: number,
  revolved: boolean,
  into: Float64Array,
  at: number,
): void {
  const x0 = polygon[0];
  const y0 = polygon[1];
  // The out-of-plane length is width + slope·x, with x measured from the first point.
  const slope = revolved ? 2 * Math.PI : 0;
  const width = revolved ? slope * x0 : 1;
  let volume = 0;
  let x = 0;
  let y = 0;
  let xx = 0;
  let xy = 0;
  let yy = 0;
  for (let i = 2; i < count; i++) {
    const ax = polygon[2 * i - 2] - x0;
    const ay = polygon[2 * i - 1] - y0;
    const bx = polygon[2 * i] - x0;
    const by = polygon[2 * i + 1] - y0;
    const twice = ax * by - ay * bx;
    const ofX = (ax + bx) / 6;
    const ofXX = (ax * ax + ax * bx + bx * bx) / 12;
    const ofXY = (ax * (2 * ay + by) + bx * (ay + 2 * by)) / 24;
    const ofXXX = ((ax + bx) * (ax * ax + bx * bx)) / 20;
    const ofXXY = (ax * ax * (3 * ay + by) + 2 * ax * bx * (ay + by) + bx * bx * (ay + 3 * by)) / 60;
    const ofXYY = (ay * ay * (3 * ax + bx) + 2 * ay * by * (ax + bx) + by * by * (ax + 3 * bx)) / 60;
    volume += twice * (width / 2 + slope * ofX);
    x += twice * (width * ofX + slope * ofXX);
    y += twice * ((width * (ay + by)) / 6 + slope * ofXY);
    xx += twice * (width * ofXX + slope * ofXXX);
    xy += twice * (width * ofXY + slope * ofXXY);
    yy += twice * ((width * (ay * ay + ay * by + by * by)) / 12 + slope * ofXYY);
  }
  x /= volume;
  y /= volume;
  into[at] = volume;
  into[at + 1] = x0 + x;
  into[at + 2] = y0 + y;
  into[at + 3] = xx / volume - x * x;
  into[at + 4] = xy / volume - x * y;
  into[at + 5] = yy / volume - y * y;
}

/** Copies x and y of the four corners of a cell. */
export function loadCorners({ points, cells }: Mesh, cell: number, into: Float64Array): void {
  for (let k = 0; k < 4; k++) {
    into[2 * k] = points[2 * cells[4 * cell + k]];
    into[2 * k + 1] = points[2 * cells[4 * cell + k] + 1];
  }
}

export function cellMoments(mesh: Mesh, revolved: boolean): Float64Array {
  const moments = new Float64Array(MOMENTS * cellCount(mesh));
  const corners = new Float64Array(8);
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    loadCorners(mesh, cell, corners);
    polygonMoments(corners, 4, revolved, moments, MOMENTS * cell);
  }
  return moments;
}

/** x and y of the centre of each cell, where ξ = η = 0. */
export function cellCentres({ points, cells }: Mesh): Float64Array {
  const centres = new Float64Array(cells.length / 2);
  for (let i = 0; i < cells.length; i++) {
    centres[2 * (i >> 2)] += points[2 * cells[i]] / 4;
    centres[2 * (i >> 2) + 1] += points[2 * cells[i] + 1] / 4;
  }
  return centres;
}

/** ∫N dV for each node: the weights that integrate a nodal field exactly. */
export function nodeVolumes(mesh: Mesh, revolved: boolean): Float64Array {
  const volumes = new Float64Array(mesh.points.length / 2);
  const corners = new Float64Array(8);
  const jacobians = new Float64Array(4);
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    loadCorners(mesh, cell, corners);
    for (let k = 0; k < 4; k++) {
      const b = (2 * k + 2) & 7;
      const d = (2 * k + 6) & 7;
      jacobians[k] =
        (corners[b] - corners[2 * k]) * (corners[d + 1] - corners[2 * k + 1]) -
        (corners[d] - corners[2 * k]) * (corners[b + 1] - corners[2 * k + 1]);
    }
    // The Jacobian and the radius are bilinear too, so this is a sum of integrals of three shape functions.
    for (let k = 0; k < 4; k++) {
      let volume = 0;
      for (let r = 0; r < 4; r++) {
        const width = revolved ? 2 * Math.PI * corners[2 * r] : 1;
        for (let j = 0; j < 4; j++) volume += width * jacobians[j] * TRIPLE[16 * k + 4 * r + j];
      }
      volumes[mesh.cells[4 * cell + k]] += volume;
    }
  }
  return volumes;
}

/** ∫NₐN_bN_c over the unit square, at 16a + 4b + c. Along each side it is 1/4 if all three peak at one end, else 1/12. */
const TRIPLE = Float64Array.from({ length: 64 }, (_, i) => {
  const along = (end: (corner: number) => number): number =>
    end(i >> 4) === end((i >> 2) & 3) && end(i >> 4) === end(i & 3) ? 1 / 4 : 1 / 12;
  return along((corner) => corner >> 1) * along((corner) => (corner + 1) & 2);
});
