import { coefficientsOf, mismatch } from "./coefficients.js";
import { clamp, limited, rangeOf, reachAcross, reachOf, type Range } from "./limiter.js";
import { linearStep } from "./linear-step.js";
import { contentOf, networkOf } from "./network.js";
import type { Body, Conducted, ThermalProblem } from "./problem.js";
import { enthalpyOf } from "./properties.js";

/** A step is taken again while the properties that it assumed are further than this from those that it leads to. */
const PROPERTY_TOLERANCE = 0.005;
const MOST_PASSES = 8;

/**
 * One step of ∂H/∂t = ∇·(k∇T) + q in bodies that exchange heat with each other and their surroundings. Each body's heat
 * changes by exactly its sources less what it has `lost`. `range` is that of the maximum principle, which all obey.
 */
export function conductionStep(problem: ThermalProblem): { bodies: Conducted[]; range: Range } {
  const { bodies, air } = problem;
  let coefficients = bodies.map((body) => coefficientsOf(body, air, body.expected ?? body.temperature));
  const reaches = bodies.map((body, b) => reachOf(body, coefficients[b].toAir, air.ambient));
  const range: Range = [
    Math.min(...reaches.map(({ low }) => rangeOf(low)[0])),
    Math.max(...reaches.map(({ high }) => rangeOf(high)[1])),
  ];

  for (let pass = 1; ; pass++) {
    const used = coefficients;
    const linear = linearStep(problem, used);
    const ends = bodies.map((body, b) => afterGain(body, used[b].capacity, linear[b].temperature));
    coefficients = bodies.map((body, b) => coefficientsOf(body, air, within(range, ends[b])));
    const misses = bodies.map((body, b) => mismatch(used[b], coefficients[b], body.temperature, ends[b]));
    if (Math.max(...misses) > PROPERTY_TOLERANCE && pass < MOST_PASSES) continue;

    reachAcross(problem, reaches, ends, range);
    const conducted = bodies.map((body, b): Conducted => {
      const { mesh, section, material } = body;
      const supplied = body.source.reduce(
        (sum, heat) => sum + heat,
        contentOf(mesh, section, material, body.temperature),
      );
      const temperature = limited(body, ends[b], reaches[b], range, supplied - linear[b].lost);
      // This is the linear step's loss, unless that would have taken the whole body past its surroundings.
      return { temperature, lost: supplied - contentOf(mesh, section, material, temperature) };
    });
    return { bodies: conducted, range };
  }
}

/** The temperatures at which the nodes hold the heat that a step with a frozen capacity gave them. */
function afterGain(body: Body, capacity: Float64Array, linear: Float64Array): Float64Array {
  const { volumes } = networkOf(body.mesh, body.section);
  const enthalpy = enthalpyOf(body.material);
  const end = new Float64Array(linear.length);
  for (let i = 0; i < end.length; i++) {
    const start = body.temperature[i];
    end[i] = enthalpy.temperatureOf(enthalpy.at(start) + (capacity[i] * (linear[i] - start)) / volumes[i], linear[i]);
  }
  return end;
}

function within(range: Range, values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = clamp(values[i], range);
  return result;
}
