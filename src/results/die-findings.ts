import type { BodyStress } from "../process/die-stress/results.js";
import type { Peak } from "../process/step.js";
import type { DieStressSummary } from "./die-stress.js";
import { megapascals } from "./release-findings.js";
import type { Summary } from "./summary.js";
import { type Row, place, rounded } from "./wording.js";

/** Stress is recovered at the surface, which reaches yield before any point inside does. */
export function yields({ margin, plasticStrain }: BodyStress): boolean {
  return plasticStrain.value > 0 || (margin !== undefined && margin.value <= 1);
}

export function describeMargin(body: BodyStress): string {
  if (!body.margin) return "no yield stress given";
  if (!yields(body)) return rounded(body.margin.value, 3);
  const strain = body.plasticStrain.value;
  return `none: it yields${strain > 0 ? `, by ${rounded(100 * strain, 2)} %` : ""}`;
}

export function describeLoading({ at }: DieStressSummary, { analysis }: Pick<Summary, "analysis">): string {
  if (!at) return "";
  return analysis === "steady" ? "in the steady flow" : `at step ${at.step}, ${rounded(at.stroke)} mm of stroke`;
}

export function micrometres({ value }: Peak): string {
  return `${rounded(1000 * value, 3)} µm`;
}

/** A block for each die. */
export function dieStressBlocks(summary: Summary): { heading: string; rows: Row[] }[] {
  return (summary.dieStress ?? []).map((die) => ({
    heading: `Stress in ${die.name} ${describeLoading(die, summary)}`.trimEnd(),
    rows: die.loaded ? dieRows(die.loaded, die) : [["FAILED", die.reason ?? ""]],
  }));
}

function dieRows([die, ...rings]: readonly BodyStress[], { assembled, files }: DieStressSummary): Row[] {
  const located = ({ value, at }: Peak): string => `${megapascals(value)} at ${place(at)}`;
  return [
    ["Effective stress", located(die.effectiveStress)],
    ["Greatest tension", die.tension.value > 0 ? located(die.tension) : "none"],
    ...(die.hoopStress ? [["Hoop stress", `up to ${located(die.hoopStress)}`] as const] : []),
    ["Margin to yield", describeMargin(die)],
    ["Deflection", `${micrometres(die.deflection)} at ${place(die.deflection.at)}`],
    ...rings.flatMap((ring, i): Row[] => {
      const [before, after] = [assembled?.[i + 1], ring].map((state) => megapascals(state?.fitPressure?.mean ?? NaN));
      return [
        [`Ring ${i + 1}`, `fit pressure ${before} assembled, ${after} loaded`],
        ["", `effective stress ${located(ring.effectiveStress)}; margin: ${describeMargin(ring)}`],
      ];
    }),
    ...(files ? [["Fields", Object.values(files).join(", ")] as const] : []),
  ];
}
