import type { Benchmark } from "./benchmark.js";
import { cpuRun } from "./cpu-run.js";

const TARGET_RATIO = 1.5;

export const heat: Benchmark = {
  title: "The cost of heat, in hot upsetting under a die that has its own temperature field",
  run(): boolean {
    // A run of each kind first, so that neither pays for compiling its code.
    for (const heated of [false, true]) cpuRun(hotUpsetting(heated, 15));
    const [isothermal, heated] = [false, true].map((on) => {
      const { seconds, iterations } = cpuRun(hotUpsetting(on, 15));
      const milliseconds = (1000 * seconds) / iterations;
      console.log(`${on ? "With heat" : "Isothermal"}: ${iterations} iterations of ${milliseconds.toFixed(2)} ms`);
      return milliseconds;
    });
    const ratio = heated / isothermal;
    console.log(`Ratio: ${ratio.toFixed(2)} (target: at most ${TARGET_RATIO})`);
    return ratio <= TARGET_RATIO;
  },
};

function hotUpsetting(heated: boolean, stroke: number): object {
  // prettier-ignore
  const profile = [[0, 30], [60, 30], [60, 60], [0, 60], [0, 30]];
  const top = { profile, velocity: [0, -100], friction: { shear: 0.4 } };
  return {
    geometry: "axisymmetric",
    mirror: { y: 0 },
    workpiece: { rectangle: { x: [0, 25], y: [0, 30] }, mesh: { elements: 1000 }, temperature: 1150 },
    material: "C45",
    ...(heated && { heat: { ambient: 20, convection: 20 } }),
    dies: { top: heated ? { ...top, temperature: 250, heatTransfer: 11000, material: "H13" } : top },
    stop: { stroke },
  };
}
