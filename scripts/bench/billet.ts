import { interpolate, type Benchmark } from "./benchmark.js";
import { calculixVersion, runCalculix } from "./calculix.js";
import { runTanzo, type TanzoRun } from "./tanzo.js";
import { upsettingDeck, type Upsetting } from "./upsetting-deck.js";

export const BILLET: Upsetting = {
  radius: 10,
  halfHeight: 15,
  dieRadius: 30,
  divisions: [40, 60],
  yieldStress: 700,
  hardening: 300,
  stroke: 9,
  steps: 60,
};
const STROKES = [1.5, 3, 6, 9];
const TARGET_RATIO = 12;
/** The fully integrated CAX4 locks a little in plastic flow, which raises its load by a few percent. */
const LOAD_TOLERANCE_PERCENT = 6;

/** Whole process against whole process. Tanzo writes all its result files; CalculiX is asked only for the load. */
export const billet: Benchmark = {
  title: `Lippmann's billet upset by 60 %, ${BILLET.divisions.join("×")} elements, ${BILLET.steps} steps`,
  run(directory: string): boolean {
    const version = calculixVersion();
    // A run of a few seconds feels every disturbance, so there are several, on both sides of the long one.
    const runs = (): TanzoRun[] => Array.from({ length: 3 }, () => runTanzo(upsettingCase(BILLET), directory));
    const before = runs();
    const calculix = runCalculix(upsettingDeck(BILLET), directory);
    const all = [...before, ...runs()].sort((a, b) => a.seconds - b.seconds);
    const tanzo = { ...all[0], seconds: (all[2].seconds + all[3].seconds) / 2 };
    console.log(
      `Tanzo: ${tanzo.seconds.toFixed(2)} s, the median of ${all.map((run) => run.seconds.toFixed(2)).join(", ")}`,
    );
    console.log(`CalculiX ${version}: ${calculix.seconds.toFixed(2)} s, ${calculix.times.length} increments`);
    const ratio = calculix.seconds / tanzo.seconds;
    console.log(`Ratio: ${ratio.toFixed(1)} (target: at least ${TARGET_RATIO})\n`);

    printRow(["Stroke [mm]", "Tanzo [kN]", "CalculiX [kN]", "Difference [%]"]);
    const differences = STROKES.map((stroke) => {
      const ours = interpolate(tanzo.column("stroke"), tanzo.column("top.load"), stroke);
      const theirs = interpolate(calculix.times, calculix.forces, stroke);
      const percent = 100 * (ours / theirs - 1);
      printRow([stroke, ours / 1000, theirs / 1000, percent].map((value) => value.toFixed(1)));
      return Math.abs(percent);
    });
    const largest = Math.max(...differences);
    console.log(`Largest difference: ${largest.toFixed(1)} % (target: at most ${LOAD_TOLERANCE_PERCENT})`);
    return ratio >= TARGET_RATIO && largest <= LOAD_TOLERANCE_PERCENT;
  },
};

export function upsettingCase(upsetting: Upsetting): object {
  const { radius, halfHeight, dieRadius, divisions, yieldStress, hardening, stroke, steps } = upsetting;
  const profile = [0, dieRadius].map((x) => [x, halfHeight]);
  return {
    title: "Lippmann's billet",
    geometry: "axisymmetric",
    mirror: { y: 0 },
    workpiece: { rectangle: { x: [0, radius], y: [0, halfHeight] }, mesh: { divisions } },
    material: { flow: { law: "ludwik", yield: yieldStress, K: hardening, n: 1 } },
    dies: { top: { profile, velocity: [0, -1], friction: "sticking" } },
    stop: { stroke },
    steps,
  };
}

function printRow(cells: readonly string[]): void {
  console.log(cells.map((cell) => cell.padStart(16)).join(""));
}
