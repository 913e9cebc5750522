import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { caseJsonSchema } from "../../src/case/json-schema.js";
import { loadCase, parseCase } from "../../src/case/load.js";
import { STARTERS } from "../../src/case/starters.js";

const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

it.each(readdirSync(inProject("cases")).filter((name) => name.endsWith(".yaml")))(
  "loads %s with its expectations",
  (name) => {
    const loaded = loadCase(inProject(`cases/${name}`));
    expect(loaded.warnings).toEqual([]);
    expect(loaded.expect.length).toBeGreaterThan(0);
  },
);

it.each(Object.keys(STARTERS))("loads the %s starter without a warning", (kind) => {
  expect(parseCase(STARTERS[kind]).warnings).toEqual([]);
});

it.each(["case-file", "stages"])("loads every example of docs/%s.md", (name) => {
  const page = readFileSync(inProject(`docs/${name}.md`), "utf8");
  const examples = [...page.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => parse(text) as object);
  expect(examples.length).toBeGreaterThan(1);
  for (const example of examples) expect(parseCase({ ...examples[0], ...example }).warnings).toEqual([]);
});

it("gives editors a schema with the keys, limits and help of a die", () => {
  expect(caseJsonSchema()).toMatchObject({
    required: ["geometry", "workpiece", "material"],
    additionalProperties: false,
    properties: {
      dies: {
        type: "object",
        additionalProperties: {
          additionalProperties: false,
          properties: {
            velocity: { description: "[vx, vy], mm/s" },
            circle: {
              properties: { radius: { anyOf: [{ type: "number", exclusiveMinimum: 0 }, { type: "string" }] } },
            },
          },
        },
      },
    },
  });
});
