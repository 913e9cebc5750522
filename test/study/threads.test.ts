import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, expect, test } from "vitest";
import { parseCase, setThreads, steps } from "../../src/index.js";
import { roundsOfRuns } from "../../src/linear/cell-runs.js";
import { createWorkspace } from "../../src/linear/kernels.js";
import { usePool } from "../../src/linear/threads.js";
import { gridMesh } from "../../src/mesh/grid.js";
import { WorkerPool } from "../../src/study/threads.js";

const PUNCH = readFileSync("cases/prandtl-punch.yaml", "utf8");

afterEach(() => setThreads(1));

/** A pool whose workers are all at work, so that a test cannot pass on the calling thread alone. */
async function startPool(size) {
  setThreads(1);
  const pool = new WorkerPool(size);
  usePool(pool);
  while (pool.enlist() < size - 1) await sleep(5);
}

/** Jobs that turn threes into fives, more than go in one batch. */
function norms(jobCount = 1500, each = 64) {
  const length = jobCount * each;
  const { reals, parallel } = createWorkspace({ e: length, norm: length, inverse: length }, {}, { shared: true });
  reals.e.fill(3);
  const addresses = (job) => Object.values(reals).map((array) => array.byteOffset + 8 * each * job);
  const jobs = Array.from({ length: jobCount }, (_, job) => ["pointNorms", each, 1, 16, ...addresses(job)]);
  return { parallel, jobs, solves: () => reals.norm.fill(0) && parallel(jobs) && !reals.norm.some((m) => m !== 5) };
}

test.each(["{}", "{ formulation: lagrange, integration: stabilized }"])(
  "every bit of a solution is the same on one, two and three threads, with solver %s",
  async (solver) => {
    const solve = () => [...steps(parseCase(`${PUNCH}solver: ${solver}\n`))][0];
    const bytes = ({ pointData, cellData }) =>
      Buffer.concat(
        Object.values({ ...pointData, ...cellData }).map(({ values }) => new Uint8Array(values.slice().buffer)),
      );
    setThreads(1);
    const alone = solve();
    for (const size of [2, 3]) {
      await startPool(size);
      const together = solve();
      expect(together.loads).toEqual(alone.loads);
      expect(bytes(together).equals(bytes(alone))).toBe(true);
    }
  },
);

test("the runs of a round share no node, and the rounds hold every cell", () => {
  const { cells, points } = gridMesh({ min: [0, 0], max: [1, 1] }, 701, 13);
  const rounds = roundsOfRuns(cells, points.length / 2);
  for (const runs of rounds) {
    const nodes = runs.flatMap(({ first, count }) => [...new Set(cells.subarray(4 * first, 4 * (first + count)))]);
    expect(new Set(nodes).size).toBe(nodes.length);
  }
  expect(rounds.flat().reduce((sum, { count }) => sum + count, 0)).toBe(701 * 13);
  expect(rounds.length).toBeLessThan(4);
});

test("workers follow the work through more memories than they keep", async () => {
  await startPool(3);
  const workspaces = Array.from({ length: 7 }, () => norms());
  for (const index of [0, 1, 2, 3, 4, 5, 6, 0, 6, 2, 1, 0]) expect(workspaces[index].solves()).toBe(true);
});

test("a worker that cannot start holds nothing up", async () => {
  usePool(new WorkerPool(2, "throw new Error('no start')"));
  expect(norms().solves()).toBe(true);
  await sleep(100);
  expect(norms().solves()).toBe(true);
});

test("a kernel that crashes throws, and leaves the pool usable", async () => {
  await startPool(2);
  const { parallel, jobs, solves } = norms();
  expect(() => parallel([...jobs, ["pointNorms", 2, 1, 0, 2 ** 30, 0, 0]])).toThrow("crashed");
  expect(solves()).toBe(true);
});

test.each([0, 1.5, NaN, 257])("%d threads are refused", (count) => {
  expect(() => setThreads(count)).toThrow("threads must be a whole number");
});

test("the built command ends by itself with workers, and refuses a bad count", () => {
  const verify = (count) =>
    spawnSync(process.execPath, ["dist/cli.js", "verify", "cases/prandtl-punch.yaml", "--threads", count]);
  expect(verify("2").status).toBe(0);
  expect(verify("0").status).toBe(2);
});
