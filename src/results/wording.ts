export { place, rounded } from "../process/wording.js";

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

export function sentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}${text.endsWith(".") ? "" : "."}`;
}

export type Row = readonly [label: string, value: string];

/** "Stage 2: upset", from the stage's place counted from 0. A name that only repeats the number is left out. */
export function stageHeading(name: string, index: number): string {
  const number = `Stage ${index + 1}`;
  return name === "" || name.toLowerCase() === number.toLowerCase() ? number : `${number}: ${name}`;
}
