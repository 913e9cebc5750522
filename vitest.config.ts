import { defineConfig } from "vitest/config";

// The limits only end a test that hangs, so they leave room for a slow, busy machine.
const limits = (minutes: number) => ({ testTimeout: minutes * 60_000, hookTimeout: minutes * 60_000 });

export default defineConfig({
  test: {
    // By default one core is kept free, which on a two-core machine doubles the time.
    maxWorkers: "100%",
    projects: [
      { test: { name: "unit", include: ["test/**/*.test.ts"], exclude: ["test/system/**"], ...limits(5) } },
      { test: { name: "system", include: ["test/system/**/*.test.ts"], ...limits(15) } },
    ],
  },
});
