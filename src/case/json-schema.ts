import * as z from "zod";
import { caseSchema } from "./schema/case.js";

/** The JSON Schema of a case file, for completion and help in editors. Draft 7 is the one that they all read. */
export function caseJsonSchema(): object {
  return { ...convert(caseSchema), title: "Tanzo case" };
}

function convert(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  return z.toJSONSchema(schema, {
    target: "draft-7",
    io: "input",
    unrepresentable: "any",
    override: ({ zodSchema, jsonSchema }) => {
      // Named dies and boundaries are maps once they are read, but objects in the file.
      if (!(zodSchema instanceof z.ZodMap)) return;
      const item = convert(zodSchema.valueType as z.ZodType);
      delete item.$schema;
      Object.assign(jsonSchema, { type: "object", additionalProperties: item });
    },
  });
}
