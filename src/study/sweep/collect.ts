import { join } from "node:path";
import type { LoadCurve } from "../../report/sweep/page.js";
import type { SweepRun, SweepTable } from "../../report/sweep/table.js";
import { OutputError } from "../../results/error.js";
import { columnOf, readHistory } from "../../results/read.js";
import { quantityOf } from "./axis.js";
import { runFolder } from "./folder.js";
import type { Plan } from "./plan.js";

export function variedColumns({ varied, variants }: Plan): SweepTable["varied"] {
  return varied.map(({ path: name }, i) => {
    const values = variants.map(({ values }) => values[i]);
    const quantities = values.flatMap((value) => quantityOf(value) ?? []);
    const units = new Set(quantities.map(({ unit }) => unit));
    if (quantities.length === values.length && units.size === 1) {
      return { name, unit: quantities[0].unit, cells: quantities.map(({ number }) => number) };
    }
    return {
      name,
      unit: "",
      cells: values.map((value) => (typeof value === "string" ? value : JSON.stringify(value))),
    };
  });
}

/** The greatest load on any die or boundary at each step. One unreadable history costs only its own curve. */
export function loadCurve(out: string, { number, summary }: SweepRun): LoadCurve | undefined {
  if (!summary || summary.analysis === "steady") return undefined;
  try {
    const history = readHistory(join(out, runFolder(number)));
    const [stroke, time] = [columnOf(history, "stroke"), columnOf(history, "time")];
    const loads = history.filter(({ name }) => name.endsWith(".load"));
    if (!stroke || !time) return undefined;
    return { stroke, time, load: time.map((_, row) => Math.max(0, ...loads.map(({ values }) => values[row]))) };
  } catch (error) {
    if (error instanceof OutputError) return undefined;
    throw error;
  }
}
