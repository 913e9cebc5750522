import { errorAt, realOf, valuesOf, type Card } from "./inp-cards.js";

export type Move = (point: number[]) => number[];

/** The data of *INSTANCE: a translation, and after it a right-handed turn about the line from a point a to a point b. */
export function instanceMove({ data }: Card): Move {
  if (data.length > 2) throw errorAt(data[2], "an instance has one line of translation and one of rotation at most");
  const numbers = (index: number, count: number): number[] => {
    const values = index < data.length ? valuesOf(data[index].text) : [];
    if (values.length > count) throw errorAt(data[index], `expected ${count} numbers, got ${values.length}`);
    return Array.from({ length: count }, (_, i) => realOf(values[i], data[index]));
  };
  const shift = numbers(0, 3);
  const turn = numbers(1, 7);
  const shifted: Move = (point) => point.map((value, i) => value + shift[i]);
  if (turn[6] === 0) return shifted;

  const along = [0, 1, 2].map((i) => turn[i + 3] - turn[i]);
  const length = Math.hypot(...along);
  if (length === 0) throw errorAt(data[1], "the two points of the axis of rotation are the same");
  const axis = along.map((value) => value / length);
  const [cos, sin] = [Math.cos((turn[6] * Math.PI) / 180), Math.sin((turn[6] * Math.PI) / 180)];
  return (point) => {
    const p = shifted(point).map((value, i) => value - turn[i]);
    const dot = axis[0] * p[0] + axis[1] * p[1] + axis[2] * p[2];
    return p.map((value, i) => {
      const [j, k] = [(i + 1) % 3, (i + 2) % 3];
      return turn[i] + value * cos + (axis[j] * p[k] - axis[k] * p[j]) * sin + axis[i] * dot * (1 - cos);
    });
  };
}
