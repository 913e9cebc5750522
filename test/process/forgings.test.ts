import { expect, test } from "vitest";
import { forging } from "../../scripts/forgings/forging.js";
import { relativeError, run } from "../support.js";

test.each([2, 14, 17, 18])("seeded forging %i finishes unattended with its volume", { timeout: 180_000 }, (seed) => {
  const { outcome, steps, last } = run(forging(seed));
  expect(outcome.status).toBe("completed");
  expect(last.remeshes).toBeGreaterThan(0);
  expect(relativeError(last.volume, steps[0].volume)).toBeLessThan(1e-3);
});
