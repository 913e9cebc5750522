import type { Point } from "../../geometry/point.js";
import { LAWS } from "../../material/laws.js";
import { lineChart } from "../../report/chart.js";
import { readRingTable } from "../../study/calibrate/ring-table.js";
import { CHARTED, checkRing, RingChart, type Ring, type RingMeasurement } from "../../study/calibrate/ring.js";
import { formableEntry } from "../library-flow.js";
import { writePicture } from "../picture-file.js";
import { EXIT, type ExitCode, UsageError, inform, labelled, rounded, say, warn, type Row } from "../terminal.js";
import { readInput } from "./input.js";

export interface RingArguments extends Pick<Ring, "outer" | "inner" | "height" | "material"> {
  readonly "final-height"?: number;
  readonly "final-inner"?: number;
  readonly table?: string;
  readonly temperature?: number;
  readonly speed?: number;
  readonly out: string;
  readonly json?: boolean;
}

const HOT = 1100;
/** Below this reduction the curves lie too close together to tell apart. */
const TELLING_REDUCTION = 0.2;

export async function ringCommand(args: RingArguments): Promise<ExitCode> {
  const measurements = measurementsOf(args);
  const ring = ringOf(args);
  checkRing(ring, measurements);
  const lowest = Math.min(...measurements.map(({ height }) => height));
  if (lowest > (1 - TELLING_REDUCTION) * ring.height)
    warn("under 20 % of reduction, a small error in the bore is a large one in the friction");

  const [byShear, byCoulomb] = (["shear", "coulomb"] as const).map((law) => new RingChart(ring, law, lowest));
  for (const measurement of measurements) byShear.check(measurement);
  const frictionOf = (rings: readonly RingMeasurement[]): { shear: number; coulomb: number } => ({
    shear: byShear.fit(rings),
    coulomb: byCoulomb.fit(rings),
  });
  const { shear, coulomb } = frictionOf(measurements);
  const rings = measurements.map((measurement) => ({ ...measurement, ...frictionOf([measurement]) }));

  const change = ([height, inner]: Point): Point => [100 * (1 - height / ring.height), 100 * (1 - inner / ring.inner)];
  await writePicture(
    args.out,
    lineChart({
      title: `Ring ${ring.outer} : ${ring.inner} : ${ring.height} mm${ring.material ? `, ${ring.material}` : ""}`,
      x: { label: "Reduction in height, %" },
      y: { label: "Decrease of the bore, %" },
      series: [
        ...CHARTED.shear.toReversed().map((m) => ({ name: `m = ${m}`, points: byShear.curve(m).map(change) })),
        { name: `Fit: m = ${rounded(shear, 3)}`, points: byShear.curve(shear).map(change), style: "dashed" },
        { name: `Fit: μ = ${rounded(coulomb, 3)}`, points: byCoulomb.curve(coulomb).map(change), style: "dashed" },
        { name: "Measured", points: measurements.map(({ height, inner }) => change([height, inner])), style: "dots" },
      ],
    }),
  );

  const each = rings.map((one): Row => [
    `Height ${one.height}, bore ${one.inner}`,
    `m = ${rounded(one.shear, 3)}, μ = ${rounded(one.coulomb, 3)}`,
  ]);
  const rows: Row[] = [
    ["Shear", `friction: { shear: ${rounded(shear, 3)} }`],
    ["Coulomb", `friction: { coulomb: ${rounded(coulomb, 3)} }`],
    ...(rings.length > 1 ? each : []),
    ["Chart", args.out],
  ];
  say(
    args.json
      ? JSON.stringify({ shear, coulomb, rings, chart: args.out }, null, 2)
      : `The friction that fits best\n${labelled(rows)}`,
  );
  return EXIT.done;
}

function measurementsOf({ table, "final-height": height, "final-inner": inner }: RingArguments): RingMeasurement[] {
  if (table !== undefined && height === undefined && inner === undefined) return readInput(table, readRingTable);
  if (table === undefined && height !== undefined && inner !== undefined) return [{ height, inner }];
  throw new UsageError("give either --final-height and --final-inner, or --table");
}

function ringOf({ outer, inner, height, material, temperature, speed = 10 }: RingArguments): Ring {
  const entry = material === undefined ? undefined : formableEntry(material);
  const hot = entry && LAWS[entry.flow.law].hot;
  if (hot) inform(`${entry.name} is taken at ${temperature ?? HOT} °C throughout, pressed at ${speed} mm/s`);
  return { outer, inner, height, material: entry?.name, temperature: temperature ?? (hot ? HOT : 20), speed };
}
