import { expect, it } from "vitest";
import { describeRun } from "../../src/cli/summary.js";
import { Tally } from "../../src/results/summary.js";

const plain = {
  ...new Tally().totals,
  title: "Hub",
  status: "completed",
  kernels: "wasm-simd",
  laps: [],
  stages: [],
  wear: [],
};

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

it("says nothing of heat, or of a die that did not slide, unless there is something to say", () => {
  const changes = { damage: { max: 1e-9, at: [3, 4] }, wear: [{ name: "top", index: 0, depth: 0, at: [0, 0] }] };
  const text = describeRun({ ...plain, ...changes }, "out");
  expect(text).not.toMatch(/Temperature|°C|wear|Stage/);
  expect(text).toMatch(/Damage +below 0.001\n/);
});

it("gives each stage its load, at its own stroke, and says when the part will crack", () => {
  const damage = { max: 0.2, at: [3, 4], critical: 0.4 };
  const temperature = { min: 1010, max: 1190, peak: 1200 };
  const peak = (load, stroke) => [{ name: "top", load, stroke }];
  const stages = [
    { name: "transfer", time: 5, stroke: 0, energy: 0, peakLoads: [], temperature, damage },
    { name: "upset", time: 1, stroke: 10, energy: 2e6, peakLoads: peak(98066.5, 10), damage },
    {
      ...{ name: "", time: 2, stroke: 4, energy: 1e6, peakLoads: peak(3e6, 13), blows: 3, stoppedBy: "blows" },
      damage: { ...damage, max: 0.5 },
    },
  ];
  const wear = [
    { name: "top", index: 900, depth: 0.002, at: [7, 8] },
    { name: "bottom", index: 450, depth: 0, at: [7, 0] },
  ];
  const [, transfer, upset, last, whole] = describeRun({ ...plain, stages, wear, damage }, "out").split("\n\n");
  expect(transfer).toMatch(/^Stage 1: transfer\n +Time +5 s\n.*1010 to 1190 °C at the end; up to 1200 °C before$/);
  expect(upset).toContain("top: 98.07 kN (10 tf) at 10 mm");
  expect(upset).toContain("0.2 at [3, 4], under the critical 0.4");
  expect(last).toMatch(/^Stage 3\n.*4 mm in 2 s and 3 blows, stopped after the last blow\n.*3000 kN .* at 3 mm/);
  expect(last).toContain("expect a crack");
  expect(whole).toMatch(/Final damage +0.2 at/);
  expect(whole).toMatch(/top: 2 µm at \[7, 8\]\n +bottom: index 450 MPa·mm/);
});
