import { posix } from "node:path";
import type { ReadFile } from "./error.js";
import type { CaseInput } from "./schema/case.js";

interface Earlier {
  readonly generator?: string;
  readonly status?: string;
  readonly geometry?: string;
  readonly mirror?: { readonly x?: number; readonly y?: number };
}

/** Where a case disagrees with the run whose series it starts from. A series that Tanzo did not write gives nothing. */
export function disagreements({ geometry, mirror }: CaseInput, series: string, readFile: ReadFile): string[] {
  let earlier: Earlier;
  try {
    const path = posix.join(posix.dirname(series.replaceAll("\\", "/")), "summary.json");
    earlier = { ...(JSON.parse(new TextDecoder().decode(readFile(path))) as Earlier) };
  } catch {
    return [];
  }
  if (earlier.generator !== "tanzo") return [];
  const lost = (["x", "y"] as const).filter(
    (axis) => earlier.mirror?.[axis] !== undefined && mirror[axis] === undefined,
  );
  return [
    ...(earlier.status === "completed" ? [] : ["that run did not complete"]),
    ...((earlier.geometry ?? geometry) === geometry
      ? []
      : [`that run was ${earlier.geometry}, but this case is ${geometry}`]),
    ...lost.map(
      (axis) =>
        `that run had a mirror at ${axis} = ${earlier.mirror?.[axis]} and this case has none, so it forms half the part`,
    ),
  ];
}
