import * as z from "zod";
import type { LawDefinition } from "../../material/law-definition.js";
import { LAWS } from "../../material/laws.js";
import { show, suggestion } from "../wording.js";
import { quantity, section } from "./values.js";

function lawSchema(name: string, { formula, parameters }: LawDefinition): z.ZodObject {
  const constants = Object.entries(parameters).map(([key, parameter]): [string, z.ZodType] => {
    const value = quantity(parameter.unit, parameter);
    const description = parameter.unit ? `${parameter.description}, ${parameter.unit}` : parameter.description;
    return [key, (parameter.default === undefined ? value : value.default(parameter.default)).describe(description)];
  });
  return section({ law: z.literal(name).describe(formula), ...Object.fromEntries(constants) });
}

const [first, ...others] = Object.entries(LAWS).map(([name, definition]) => lawSchema(name, definition));

const flow = z
  .discriminatedUnion("law", [first, ...others], {
    error: (issue) => {
      if (issue.code !== "invalid_union") return undefined;
      const { law } = issue.input as { law?: unknown };
      return `${show(law)} is not a known law; ${suggestion(law, Object.keys(LAWS))}`;
    },
  })
  .transform(({ law, ...constants }) => LAWS[law as string].create(constants as Record<string, number>));

export const materialSchema = section({
  flow: flow.describe("The flow stress: the name of a law, and its constants"),
});
