/** A part of the half barrel, measured from the middle of the mill. */
export interface Slice {
  readonly from: number;
  readonly to: number;
  readonly centre: number;
  readonly width: number;
}

/** `count` slices over half of the strip, then some over the bare barrel. Both narrow towards the strip's edge. */
export function sliceBarrel(barrel: number, stripWidth: number, count: number): Slice[] {
  const [edge, bare] = [stripWidth / 2, (barrel - stripWidth) / 2];
  const outer = bare > 1e-6 * barrel ? Math.ceil(count / 2) : 0;
  const cuts = [
    ...Array.from({ length: count + 1 }, (_, i) => edge * Math.sin((Math.PI / 2) * (i / count))),
    ...Array.from({ length: outer }, (_, i) => edge + bare * ((i + 1) / outer) ** 1.5),
  ];
  return cuts.slice(1).map((to, i) => ({ from: cuts[i], to, centre: (cuts[i] + to) / 2, width: to - cuts[i] }));
}

/** The integral over the half width of a value given for each of the first slices. */
export function integral(slices: readonly Slice[], values: readonly number[]): number {
  return values.reduce((sum, value, i) => sum + value * slices[i].width, 0);
}

/** Between the centres of the first slices. It is linear in z², and so exact for a parabola and level in the middle. */
export function valueAt(slices: readonly Slice[], values: readonly number[], z: number): number {
  let i = 1;
  while (i < values.length - 1 && slices[i].centre < z) i++;
  const [inner, outer] = [slices[i - 1].centre ** 2, slices[i].centre ** 2];
  return values[i - 1] + ((values[i] - values[i - 1]) * (z * z - inner)) / (outer - inner);
}
