import { afterRemeshing } from "../../contact/friction.js";
import { pointOf } from "../../mesh/mesh.js";
import { widthAt } from "../../mesh/section.js";
import { copies } from "../../process/mirrors.js";
import type { Model } from "../../process/model.js";
import { rounded } from "../../process/wording.js";
import { isRoll } from "./course.js";
import type { SteadyFlow } from "./result.js";
import { rollResult } from "./rolls.js";
import type { SteadyState } from "./solve.js";

/** The figures of a steady flow. `model` has the rolls as they touch the strip, and `drawn` as they are. */
export function flowOf(model: Model, drawn: Model, state: SteadyState): SteadyFlow {
  const { grid, levels, psi, problem, fields, flow, strain, temperature } = state;
  const { frame, mirrored } = grid.channel.course;
  const last = grid.columns - 1;
  const section = (i: number): { thickness: number; speed: number } => {
    const [low, high] = [grid.node(i, 0), grid.node(i, grid.rows)];
    // A product that curls crosses the column at an angle.
    const [along, across] = frame.local(pointOf({ ...problem.mesh, points: flow.velocity }, (low + high) >> 1));
    const thickness = ((levels[high] - levels[low]) * along) / Math.hypot(along, across);
    const area = thickness * widthAt(problem.section, 0, (levels[low] + levels[high]) / 2);
    return { thickness: mirrored.includes(true) ? 2 * thickness : thickness, speed: psi[high] / area };
  };
  const leaving = (inRow: (node: number, cell: number) => number): number =>
    grid.layout.rows.slice(1).reduce((sum, _, j) => {
      const node = grid.node(last, j);
      return sum + ((psi[node + 1] - psi[node]) / psi[psi.length - 1]) * inRow(node, grid.cell(last - 1, j));
    }, 0);
  const exit = section(last);
  const [low, high] = [grid.node(last, 0), grid.node(last, grid.rows)];
  const spin =
    (frame.sign * (flow.velocity[2 * low + frame.axis] - flow.velocity[2 * high + frame.axis])) /
    (levels[high] - levels[low]);
  return {
    entry: section(0),
    exit: {
      ...exit,
      strain: leaving((_, cell) => strain.leaving[cell]),
      temperature: leaving((node) => (temperature[node] + temperature[node + 1]) / 2),
      curvature: mirrored.includes(true) || model.geometry === "axisymmetric" ? 0 : (frame.hand * spin) / exit.speed,
    },
    power: (copies(model) * (fields.plasticPower + fields.frictionPower)) / 1000,
    flowChange: psi[psi.length - 1] / psi[grid.rows] - 1,
    rolls: model.dies.flatMap((die, d) => {
      const { shape } = drawn.dies[d];
      const result = isRoll(die) && shape.kind === "circle" && rollResult(model, die, shape.radius, state, exit.speed);
      return result ? { name: die.name, ...result } : [];
    }),
  };
}

/** What the rolls' user should know about a pass that does have an answer. */
export function rollWarnings(model: Model, { rolls }: SteadyFlow, { grid }: SteadyState): string[] {
  const { inlet, outlet } = grid.channel.course;
  const selfFed = inlet.speed === undefined && outlet.speed === undefined;
  return rolls.flatMap(({ name, neutralPoint, forwardSlip, hill, radius }) => {
    const { friction } = model.dies.find((die) => die.name === name)!;
    // The nose of a strip meets the roll at about the yield pressure, 2k.
    const grip = Math.atan(afterRemeshing(friction)(2, 1) / 2);
    const bite = Math.asin(-hill[0].x / radius);
    const degrees = (angle: number): string => rounded((180 * angle) / Math.PI);
    return [
      ...(neutralPoint
        ? []
        : [
            `Roll "${name}" has no neutral point: the strip is ${forwardSlip > 0 ? "faster" : "slower"} all along the arc.`,
          ]),
      ...(selfFed && bite > grip
        ? [
            `Roll "${name}" has no bite: its angle of ${degrees(bite)}° exceeds the ${degrees(grip)}° that friction grips. The pass holds once it runs, but needs a push or a tapered nose to start.`,
          ]
        : []),
    ];
  });
}
