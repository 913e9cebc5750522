import type { Geometry } from "../mesh/mesh.js";
import type { Peak, Release } from "../process/step.js";
import { type Row, place, rounded } from "./wording.js";

/** One size of a released part, in words: mm, with the change from the state before. */
export interface SizeChange {
  readonly label: string;
  readonly loaded: string;
  readonly released: string;
  readonly springback: string;
  readonly final: string;
  readonly cooling: string;
}

/** Springback is thousandths of a size, so sizes get more digits than other figures do. */
const DIGITS = 6;

export function sizeChanges({ loaded, released, final }: Release, geometry?: Geometry): SizeChange[] {
  const labels = { width: geometry === "axisymmetric" ? "Diameter" : "Width", height: "Height", bore: "Bore" };
  return (["width", "height", "bore"] as const).flatMap((key) => {
    const [before, free, last] = [loaded[key], released[key], final[key]];
    if (before === undefined || free === undefined || last === undefined) return [];
    const decimals = Math.min(Math.max(DIGITS - 1 - Math.floor(Math.log10(before)), 0), 9);
    const change = (by: number): string => {
      const size = Math.abs(by).toFixed(decimals);
      return Number(size) === 0 ? "0" : `${by > 0 ? "+" : "-"}${size}`;
    };
    return {
      label: labels[key],
      loaded: before.toFixed(decimals),
      released: free.toFixed(decimals),
      springback: change(free - before),
      final: last.toFixed(decimals),
      cooling: change(last - free),
    };
  });
}

/** Whether the final sizes differ from the released ones by enough to show. */
export function changesOnCooling(sizes: readonly SizeChange[]): boolean {
  return sizes.some(({ cooling }) => cooling !== "0");
}

/** To a tenth of a MPa, below which a residual stress is the solver's noise. */
export function megapascals(stress: number): string {
  return `${rounded(Number(stress.toFixed(1)))} MPa`;
}

export function peakRows({ springback, residualStress: { effective, tension, compression } }: Release): Row[] {
  const stress = (label: string, { value, at }: Peak): string => `${label} ${megapascals(value)} at ${place(at)}`;
  return [
    ["Springback", `up to ${rounded(springback.value, 3)} mm, at ${place(springback.at)}`],
    ["Residual stress", stress("effective", effective)],
    ["", stress("greatest principal", tension)],
    ["", stress("least principal", compression)],
  ];
}

export function releaseRows(release: Release, geometry?: Geometry): Row[] {
  const sizes = sizeChanges(release, geometry);
  const cooled = changesOnCooling(sizes);
  const rows = sizes.map(({ label, loaded, released, springback, final, cooling }): Row => {
    const end = cooled ? ` → ${final} final (${cooling})` : "";
    return [label, `${loaded} mm loaded → ${released} released (${springback})${end}`];
  });
  return [...rows, ...peakRows(release)];
}
