import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { csvHeader, csvRow } from "../formats/csv.js";
import { elongations, measure, profileWarnings, type Gauges, type Measures } from "../rolling/profile/measure.js";
import type { Profile } from "../rolling/profile/solve.js";
import type { Stand } from "../rolling/profile/stand.js";
import { OutputError, causeOf } from "./error.js";
import { replaceFile } from "./folder.js";
import { rounded, type Row } from "./wording.js";

export interface CrownSummary extends Measures {
  readonly generator: "tanzo-crown";
  readonly format: 1;
  readonly title: string;
  readonly gauges: Gauges;
  readonly iterations: number;
  readonly warnings: readonly string[];
}

/** In the head of every page of a strip profile. */
export const CROWN_MARK = '<meta name="tanzo-report" content="crown">';

const COLUMNS = [
  "position [mm]",
  "slice width [mm]",
  "entry [mm]",
  "exit [mm]",
  "force [N/mm]",
  "front tension [MPa]",
  "back tension [MPa]",
  "elongation [I-units]",
  "flattening [mm]",
  "work roll deflection [mm]",
];

/** Each file, and the text by which an earlier one of ours is known. */
const FILES = {
  summary: ["crown.json", '"generator": "tanzo-crown"'],
  table: ["crown.csv", csvHeader(COLUMNS)],
  page: ["crown.html", CROWN_MARK],
} as const;

export function crownSummary(
  title: string,
  stand: Stand,
  profile: Profile,
  gauges: Gauges,
  warnings: readonly string[],
): CrownSummary {
  return {
    generator: "tanzo-crown",
    format: 1,
    title,
    ...measure(stand, profile, gauges),
    gauges,
    iterations: profile.iterations,
    warnings: [...warnings, ...profileWarnings(profile)],
  };
}

export function crownRows(summary: CrownSummary): Row[] {
  const { force, exit, gap, stretch, crown, edgeDrop, flatness, longestAt, gauges } = summary;
  const microns = (length: number): string => `${(1000 * length).toFixed(1)} μm`;
  const longest = flatness >= 0.05 ? `, longest ${rounded(longestAt, 3)} mm from the middle` : "";
  return [
    ["Force", `${rounded(force / 1000)} kN`],
    ["Exit thickness", `${rounded(exit, 5)} mm in the middle`],
    ["Roll gap", `${rounded(gap, 5)} mm unloaded`],
    ["Mill stretch", `${rounded(stretch)} mm, of the housings and the rolls`],
    ["Crown", `${microns(crown)}, from the middle to ${rounded(gauges.crown)} mm from the edge`],
    ["Edge drop", `${microns(edgeDrop)}, from there to ${rounded(gauges.edge)} mm from the edge`],
    ["Flatness", `${flatness.toFixed(1)} I-units${longest}`],
  ];
}

/** A row for each slit, from one edge to the other. */
export function crownTable(stand: Stand, profile: Profile): string {
  const { slices, slits, sunk, bent } = profile;
  const lengths = elongations(stand, profile);
  const rows = slits.map(({ entry, exit, force, tension: { front, back } }, i) => [
    ...[slices[i].centre, slices[i].width, entry, exit, force],
    ...[front, back, lengths[i], sunk[i], bent.work[i]],
  ]);
  const mirrored = rows.map(([z, ...rest]) => [-z, ...rest]).reverse();
  return csvHeader(COLUMNS) + [...mirrored, ...rows].map((row) => csvRow(row)).join("");
}

/** Replaces an earlier profile's files. If any of that name is someone else's, nothing is written. */
export function writeCrown(folder: string, contents: Record<keyof typeof FILES, string>): void {
  try {
    mkdirSync(folder, { recursive: true });
    for (const [name, mark] of Object.values(FILES)) {
      const path = join(folder, name);
      if (existsSync(path) && !readFileSync(path).includes(mark))
        throw new Error(`it holds a ${name} that is not part of a Tanzo result; move that or choose another folder`);
    }
    for (const key of ["table", "page", "summary"] as const) replaceFile(join(folder, FILES[key][0]), contents[key]);
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === "EEXIST" ? "a file is in the way" : causeOf(error);
    throw new OutputError(`cannot write results to ${folder}: ${cause}`, { cause: error });
  }
}
