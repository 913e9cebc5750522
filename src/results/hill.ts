import { csvHeader, csvRow } from "../formats/csv.js";
import type { HillPoint } from "../rolling/pass.js";

export interface HillCurve {
  readonly name: string;
  readonly hill: readonly HillPoint[];
}

/** Friction hills as CSV, one below another, since each has its own points. */
export function hillCsv(curves: readonly HillCurve[]): string {
  const rows = curves.flatMap(({ name, hill }) =>
    hill.map(({ x, pressure, friction }) => csvRow([x, pressure, friction], name)),
  );
  return csvHeader(["curve", "x [mm]", "pressure [MPa]", "friction [MPa]"]) + rows.join("");
}
