/** A number to some significant digits, without trailing zeros. */
export function rounded(value: number, digits = 4): string {
  const short = Number(value.toPrecision(digits));
  return short !== 0 && Math.abs(short) < 1e-4 ? short.toExponential() : String(short);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

export type Row = readonly [label: string, value: string];

/** "Stage 2: upset", from the stage's place counted from 0. A name that only repeats the number is left out. */
export function stageHeading(name: string, index: number): string {
  const number = `Stage ${index + 1}`;
  return name === "" || name.toLowerCase() === number.toLowerCase() ? number : `${number}: ${name}`;
}
