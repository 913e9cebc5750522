import { flowStress, type FlowLaw, type LawRange } from "../flow-law.js";
import { createFlow, type Flow } from "../flow.js";
import { LAWS } from "../laws.js";
import type { Curve } from "../table.js";
import type { FlowData, LibraryEntry, ThermalData } from "./entry.js";

export const VARYING = ["specificHeat", "conductivity", "emissivity"] as const;

export interface FlowSheet extends Omit<FlowData, "range"> {
  readonly formula: string;
  /** Null if none is known. */
  readonly range: LawRange | null;
  readonly curves: readonly Curve[];
}

export interface ThermalSheet
  extends
    Pick<ThermalData, "source" | "density" | "meltingPoint">,
    Partial<Record<(typeof VARYING)[number], [temperature: number, value: number][]>> {
  /** The properties that a case with heat has to add. */
  readonly missing: readonly string[];
}

/** An entry as plain data, with its functions sampled. */
export interface Sheet extends Omit<LibraryEntry, "flow" | "thermal"> {
  readonly flow?: FlowSheet;
  readonly thermal?: ThermalSheet;
}

const STRAINS = [0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5];
const RATES = [0.1, 1, 10, 100];
const HOT = [900, 1000, 1100, 1200];
const COOL = [20, 200, 400, 600];
const TEMPERATURES = [20, 200, 400, 600, 735, 800, 1000, 1200];

export function sheetOf({ flow, thermal, ...names }: LibraryEntry): Sheet {
  return { ...names, flow: flow && flowSheet(flow), thermal: thermal && thermalSheet(thermal) };
}

function flowSheet(data: FlowData): FlowSheet {
  const flow = createFlow(data.law, data.constants, data.range);
  return { ...data, formula: LAWS[data.law].formula, range: flow.law.range ?? null, curves: curvesOf(flow) };
}

/** A curve names only the variables that the law depends on. */
function curvesOf({ law, hot }: Flow): Curve[] {
  const temperatures = hot ? HOT : COOL;
  const base = stressAt(law, 1, 1, temperatures[0]);
  const byRate = stressAt(law, 1, 10, temperatures[0]) === base ? [undefined] : RATES;
  const byTemperature = stressAt(law, 1, 1, temperatures[1]) === base ? [undefined] : temperatures;
  return byTemperature.flatMap((temperature) =>
    byRate.map((rate) => ({
      temperature,
      rate,
      points: STRAINS.map((strain) => [strain, stressAt(law, strain, rate, temperature)] as const),
    })),
  );
}

function stressAt(law: FlowLaw, strain: number, rate = 1, temperature = 20): number {
  return flowStress(law, strain, rate, temperature).stress;
}

function thermalSheet(data: ThermalData): ThermalSheet {
  const { source, density, meltingPoint = Infinity } = data;
  const missing = (["density", ...VARYING] as const).filter((key) => data[key] === undefined);
  const sheet: ThermalSheet = { source, density, meltingPoint: data.meltingPoint, missing };
  for (const key of VARYING) {
    const property = data[key];
    if (property) sheet[key] = TEMPERATURES.filter((t) => t < meltingPoint).map((t) => [t, property(t)]);
  }
  return sheet;
}
