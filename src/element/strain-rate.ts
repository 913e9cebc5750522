// The deviatoric rate is the vector e = ((εx − εy)/√3, γ/√3, (2εz − εx − εy)/3), whose length is the equivalent rate. Its
// rows are formed in `assembly/`.

const ROOT_THIRD = Math.sqrt(1 / 3);

/** Writes the stress xx, yy, zz, xy whose power is s·e + mean × dilatation. */
export function stressTensor(s1: number, s2: number, s3: number, mean: number, out: Float64Array, at: number): void {
  out[at] = mean + ROOT_THIRD * s1 - s3 / 3;
  out[at + 1] = mean - ROOT_THIRD * s1 - s3 / 3;
  out[at + 2] = mean + (2 * s3) / 3;
  out[at + 3] = ROOT_THIRD * s2;
}
