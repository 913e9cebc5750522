import * as z from "zod";
import type { Corner } from "../../geometry/fillet.js";
import { inUnit, UnitError, type BaseUnit } from "../units.js";
import { show } from "../wording.js";

export interface Limits {
  readonly above?: number;
  readonly atLeast?: number;
  readonly atMost?: number;
}

/** Far beyond any real process in base units, and small enough that its powers do not overflow. */
const LARGEST = 1e15;

/** A number in the base unit, or text with a unit of the same dimension. */
export function quantity(unit: BaseUnit, limits: Limits = {}): z.ZodType<number> {
  return z
    .unknown()
    .transform((input, context) => {
      let message: string | undefined;
      try {
        const value = inUnit(input, unit);
        const rule = brokenLimit(value, limits);
        if (!rule) return value;
        message = `must be ${rule}, got ${show(input)}`;
      } catch (error) {
        if (!(error instanceof UnitError)) throw error;
        message = error.message;
      }
      context.issues.push({ code: "custom", message, input });
      return z.NEVER;
    })
    .meta({
      anyOf: [
        { type: "number", exclusiveMinimum: limits.above, minimum: limits.atLeast, maximum: limits.atMost },
        { type: "string", pattern: "^\\s*[-+−]?\\.?\\d" },
      ],
    });
}

function brokenLimit(value: number, { above, atLeast = -LARGEST, atMost = LARGEST }: Limits): string | undefined {
  if (above !== undefined && value <= above) return above === 0 ? "positive" : `above ${above}`;
  if (value < atLeast) return `at least ${show(atLeast)}`;
  return value > atMost ? `at most ${show(atMost)}` : undefined;
}

export const temperature = quantity("°C", { above: -273.15, atMost: 4000 });

/** A quantity whose dimension depends on another key, so that it is converted only once that key is understood. */
export const amount = z.union([z.number(), z.string()], {
  error: ({ input }) => `expected a finite number, got ${show(input)}`,
});

export function count(least: number, most: number): z.ZodNumber {
  const error = ({ input }: { input?: unknown }): string =>
    `must be a whole number from ${least} to ${most}, got ${show(input)}`;
  return z.number({ error }).int({ error, abort: true }).min(least, { error }).max(most, { error });
}

/** Exactly two values; `form` shows the user what they are, as in "[x, y]". */
export function pair<T>(item: z.ZodType<T>, form: string): z.ZodType<[T, T]> {
  return z.tuple([item, item], { error: ({ input }) => `expected ${form}, got ${show(input)}` });
}

export function range(unit: BaseUnit): z.ZodType<[number, number]> {
  return pair(quantity(unit), "[from, to]").refine(([from, to]) => from < to, {
    error: ({ input }) => `must run from a lower value to a higher one, got ${show(input)}`,
  });
}

const MAX_POINTS = 10_000;

/** A chain of corners, each with a fillet or not. */
export function points(least: number, tooFew: string): z.ZodType<Corner[]> {
  const corner = z.tuple([quantity("mm"), quantity("mm"), quantity("mm", { atLeast: 0 }).optional()], {
    error: ({ input }) => `expected [x, y] or [x, y, radius], got ${show(input)}`,
  });
  return z.array(corner).min(least, tooFew).max(MAX_POINTS, `a profile may have at most ${MAX_POINTS} points`);
}

/** A set of known keys. The message for unknown ones is the list of the known, from which `problemsOf` makes a suggestion. */
export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) => (issue.code === "unrecognized_keys" ? Object.keys(shape).join() : undefined),
  });
}

type Check = (payload: z.core.ParsePayload<Record<string, unknown>>) => void;

/** A check that no two of some keys are given. */
export function atMostOneOf(...keys: string[]): Check {
  return ({ value, issues }) => {
    const given = keys.filter((key) => value[key] !== undefined);
    if (given.length < 2 || issues.length > 0) return;
    issues.push({ code: "custom", message: `give only one of ${given.join(" and ")}`, input: value, path: [given[1]] });
  };
}

/** A check that exactly one of some keys is given. */
export function oneOf(...keys: string[]): Check {
  return (payload) => {
    const { value, issues } = payload;
    if (keys.some((key) => value[key] !== undefined)) atMostOneOf(...keys)(payload);
    else if (issues.length === 0)
      issues.push({ code: "custom", message: `needs one of ${keys.join(", ")}`, input: value });
  };
}

/** A reference to a die or a boundary. YAML reads a name such as 2 as a number. */
export const nameOf = z.union([z.string(), z.number()], "expected a name").transform(String);

/** Items under names of the user's choosing, in the user's order. */
export function named<T>(item: z.ZodType<T>): z.ZodType<Map<string, T>> {
  const asMap = (input: unknown): unknown =>
    typeof input === "object" && !Array.isArray(input) && !(input instanceof Map)
      ? new Map(Object.entries(input ?? {}))
      : input;
  return z.preprocess(asMap, z.map(z.string(), item));
}
