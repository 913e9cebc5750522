/** A value as a message quotes it. */
export function show(value: unknown): string {
  if (typeof value === "number") return String(Number(value.toPrecision(7)));
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (value === null || value === undefined) return "nothing";
  if (Array.isArray(value)) {
    const short = value.length <= 4 && value.every((item) => typeof item !== "object");
    return short ? `[${value.map(show).join(", ")}]` : `a list of ${value.length}`;
  }
  if (typeof value === "boolean") return String(value);
  return typeof value === "object" ? "a set of keys" : `a ${typeof value}`;
}

/** The end of a message about a word that is not known: the likely one if it looks misspelt, otherwise all of them. */
export function suggestion(word: unknown, known: readonly string[]): string {
  const likely = typeof word === "string" ? closest(word, known) : undefined;
  return likely === undefined ? `expected one of ${known.join(", ")}` : `did you mean "${likely}"?`;
}

export function closest(word: string, known: readonly string[]): string | undefined {
  let [best, least]: [string | undefined, number] = [undefined, Math.floor(word.length / 3) + 1];
  for (const candidate of known) {
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const edits = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** The fewest insertions, deletions, replacements and swaps of neighbouring letters that turn a into b. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}
