import { Buffer } from "node:buffer";

const NUMBERS = [
  "0",
  "-1",
  "1",
  "2",
  "0.5",
  "1e308",
  "-1e308",
  "1e-320",
  "1e999",
  "NaN",
  "2147483648",
  "999999999",
  "",
];
const SIGNS = [..."\n\n\r\t ,;.\"'*&$#[]{}:-%<>\0\xff", "\xff\xff\xff\x7f", "\0\0\0\0"];

/** A seed with one to three faults, which depend on `run` alone. */
export function mutant(seeds: readonly Uint8Array[], run: number): Uint8Array {
  let state = Math.imul(run + 1, 0x9e3779b1);
  const below = (limit: number): number => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x6d2b79f5) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  const pick = <T>(items: readonly T[]): T => items[below(items.length)];

  // Latin-1 keeps every byte as one character.
  let text = Buffer.from(pick(seeds)).toString("latin1");
  const splice = (at: number, length: number, insert = ""): string =>
    text.slice(0, at) + insert + text.slice(at + length);
  const replace = (pattern: RegExp, by: (found: string) => string): string => {
    const match = pick([...text.matchAll(pattern)]);
    return match ? splice(match.index, match[0].length, by(match[0])) : text;
  };
  const NUMBER = /-?\d+(?:\.\d+)?/g;
  const faults: ((at: number) => string)[] = [
    (at) => text.slice(0, at),
    (at) => splice(at, 1, String.fromCharCode(below(256))),
    (at) => splice(at, 1 + below(40)),
    (at) => splice(at, 0, pick(SIGNS).repeat(pick([1, 1, 1, 2, 5000]))),
    (at) => ((sign) => splice(at, sign.length, sign))(pick(SIGNS)),
    (at) => splice(at, 0, text.slice(below(text.length)).slice(0, below(200))),
    () => replace(NUMBER, () => pick(NUMBERS)),
    () => replace(NUMBER, () => pick(text.match(NUMBER) ?? NUMBERS)),
    () => replace(/[A-Za-z_]+/g, () => pick(text.match(/[A-Za-z_]+/g) ?? NUMBERS)),
    () => replace(/^.*\n/gm, (line) => line.repeat(pick([0, 0, 2, 50]))),
  ];
  for (let count = 1 + below(3); count > 0; count--) text = pick(faults)(below(text.length));
  return Uint8Array.from(Buffer.from(text, "latin1"));
}
