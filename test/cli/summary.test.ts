import { expect, it } from "vitest";
import { describeRun } from "../../src/cli/summary.js";
import { Tally } from "../../src/results/summary.js";

const plain = { ...new Tally().totals, title: "Hub", status: "completed", kernels: "wasm-simd", laps: [] };

it("names the stop, each pocket and each lap, and never rounds an unfilled die up to full", () => {
  const pocket = { dies: ["top", "bottom"], centre: [18.5, 1e-17], volume: 0.1234, gap: 0.05 };
  const lap = { time: 1, stroke: 12.5, at: [11, 2], endsAt: [14.25, 0.5], length: 3.456 };
  const changes = { stoppedBy: "load", remeshes: 2, fill: { fraction: 0.999999, pockets: [pocket] }, laps: [lap] };
  const text = describeRun({ ...plain, ...changes }, "out");
  expect(text).toContain("stopped at the load limit");
  expect(text).toMatch(
    /Die fill +99.99 %, 1 unfilled pocket\n +0.123 mm³ in top and bottom at \[18.5, 0\], up to 0.05/,
  );
  expect(text).toContain("folded at [11, 2] at a stroke of 12.5 mm; ends 3.46 mm long, with its root at [14.25, 0.5]");
  expect(text).toContain("2 remeshes");
});

it("says that there are no laps only of a run that reached its end", () => {
  expect(describeRun(plain, "out")).toMatch(/Laps +none/);
  expect(describeRun({ ...plain, status: "interrupted" }, "out")).not.toMatch(/Laps|fill/);
});
