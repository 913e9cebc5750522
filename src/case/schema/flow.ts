import * as z from "zod";
import type { FlowLaw, LawRange } from "../../material/flow-law.js";
import { createFlow, withRange, type Flow } from "../../material/flow.js";
import { ZERO_CELSIUS, type LawDefinition, type LawParameter } from "../../material/law-definition.js";
import { LAWS } from "../../material/laws.js";
import { tableFault, tableLaw, type Curve } from "../../material/table.js";
import { userLaw, type FlowFunction } from "../../material/user-law.js";
import type { BaseUnit } from "../units.js";
import { show, suggestion } from "../wording.js";
import { flowFileKeys } from "./flow-file.js";
import { oneOf, pair, quantity, section, type Limits } from "./values.js";

export const TEMPERATURES: Limits = { above: -ZERO_CELSIUS, atMost: 4000 };

export function constantsShape(parameters: Readonly<Record<string, LawParameter>>): Record<string, z.ZodType> {
  const constants = Object.entries(parameters).map(([key, parameter]): [string, z.ZodType] => {
    const value = quantity(parameter.unit, parameter);
    const description = parameter.unit ? `${parameter.description}, ${parameter.unit}` : parameter.description;
    return [key, (parameter.default === undefined ? value : value.default(parameter.default)).describe(description)];
  });
  return Object.fromEntries(constants);
}

/** One of several sets of keys, told apart by `law`. */
export function byLaw(options: readonly z.ZodObject[], names: readonly string[]): z.ZodType<Record<string, unknown>> {
  const [first, ...others] = options;
  return z.discriminatedUnion("law", [first, ...others], {
    error: (issue) => {
      if (issue.code !== "invalid_union") return undefined;
      const { law } = issue.input as { law?: unknown };
      return `${show(law)} is not a known law; ${suggestion(law, names)}`;
    },
  });
}

/** Rows of two values, the first of which rises from row to row. */
export function rows(
  x: z.ZodType<number>,
  y: z.ZodType<number>,
  names: [string, string],
): z.ZodType<[number, number][]> {
  const form = `[${names.join(", ")}]`;
  return z
    .array(z.tuple([x, y], { error: ({ input }) => `expected ${form}, got ${show(input)}` }))
    .min(1, `needs at least one ${form}`)
    .check(({ value, issues }) => {
      const row = issues.length > 0 ? -1 : value.findIndex(([at], i) => i > 0 && at <= value[i - 1][0]);
      if (row < 0) return;
      const message = `the ${names[0]} must rise from row to row, but ${show(value[row][0])} follows ${show(value[row - 1][0])}`;
      issues.push({ code: "custom", message, input: value, path: [row] });
    });
}

function span(unit: BaseUnit, limits: Limits): z.ZodOptional<z.ZodType<[number, number]>> {
  return pair(quantity(unit, limits), "[from, to]")
    .refine(([from, to]) => from < to, {
      error: ({ input }) => `must run from a lower value to a higher one, got ${show(input)}`,
    })
    .optional();
}

const range = section({
  strain: span("", { atLeast: 0 }),
  rate: span("1/s", { atLeast: 0 }),
  temperature: span("°C", TEMPERATURES),
})
  .optional()
  .describe("Where the law holds, each as [from, to]; a run that leaves it gets a warning");

function formulaSchema(name: string, definition: LawDefinition): z.ZodObject {
  const law = z.literal(name).describe(definition.formula);
  return section({ law, ...constantsShape(definition.parameters), range }).check(({ value, issues }) => {
    const fault = issues.length > 0 ? undefined : definition.fault?.(value as unknown as Record<string, number>);
    if (fault) issues.push({ code: "custom", message: fault.cause, input: value, path: [fault.key] });
  });
}

const curve = section({
  rate: quantity("1/s", { above: 0 }).optional().describe("The strain rate of this curve, 1/s"),
  temperature: quantity("°C", TEMPERATURES).optional().describe("The temperature of this curve, °C"),
  points: rows(quantity("", { atLeast: 0 }), quantity("MPa", { above: 0, atMost: 1e5 }), ["strain", "stress"]).describe(
    "[strain, stress] in rising strain; plastic strain, and true stress in MPa",
  ),
});

const table = section({
  law: z.literal("table").describe("Measured curves"),
  curves: z
    .array(curve)
    .min(1, "needs at least one curve")
    .optional()
    .describe("A curve for each rate at each temperature"),
  file: z.string().optional().describe("The curves as CSV, TSV, space-separated text or .xlsx"),
  ...flowFileKeys,
  range,
}).check(oneOf("curves", "file"), ({ value, issues }) => {
  if (issues.length > 0 || !value.curves) return;
  const idle = Object.keys(value).find((key) => key in flowFileKeys);
  if (idle) issues.push({ code: "custom", message: "applies only to curves in a file", input: value, path: [idle] });
  const fault = tableFault(value.curves);
  if (!fault) return;
  const path = fault.curve === undefined ? ["curves"] : ["curves", fault.curve];
  issues.push({ code: "custom", message: fault.cause, input: value, path });
});

const own = section({
  law: z.literal("function").describe("A JavaScript function; only in a case given to the library as an object"),
  stress: z.custom<FlowFunction>(
    (value) => typeof value === "function",
    "expected a function (strain, rate, temperature) => MPa, which only a program can give",
  ),
  range,
});

/** A table whose file is still to be read. */
export type FlowFile = Omit<z.output<typeof table>, "law" | "curves"> & { readonly file: string };

function flowOf({ law, range: given, ...rest }: Record<string, unknown>): Flow | FlowFile {
  const limits = given as LawRange | undefined;
  const ranged = (flow: FlowLaw): Flow => ({ law: withRange(flow, limits) });
  if (typeof rest.file === "string") return { ...rest, file: rest.file, range: given as FlowFile["range"] };
  if (law === "table") return ranged(tableLaw(rest.curves as Curve[]));
  if (law === "function") return ranged(userLaw(rest.stress as FlowFunction));
  return createFlow(law as string, rest as Record<string, number>, limits);
}

const formulas = Object.entries(LAWS).map(([name, definition]) => formulaSchema(name, definition));

export const flowSchema: z.ZodType<Flow | FlowFile> = z.preprocess(
  (input) => (typeof input === "function" ? { law: "function", stress: input } : input),
  byLaw([...formulas, table, own], [...Object.keys(LAWS), "table"]).transform(flowOf),
);
