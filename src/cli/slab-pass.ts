import { STEEL } from "../case/schema/steady.js";
import { coulombFriction, shearFriction } from "../contact/friction.js";
import { type LawRange, flowStress } from "../material/flow-law.js";
import { createFlow } from "../material/flow.js";
import type { Pass } from "../rolling/pass.js";
import { THEORIES, type TheoryName } from "../rolling/slab/index.js";
import { formableEntry } from "./library-flow.js";
import type { SlabOptions } from "./slab-options.js";
import { UsageError, inform } from "./terminal.js";

const [SPEED, HOT, COLD] = [1000, 1100, 20];

export interface Strip {
  readonly flowStress: Pass["flowStress"];
  readonly material?: { readonly name: string; readonly temperature: number; readonly range?: LawRange };
}

export function passOf(args: SlabOptions, theory: TheoryName, strip: Strip): Pass {
  const { radius, entry, exit, speed = SPEED, "roll-modulus": modulus, "roll-poisson": poisson } = args;
  if (!args.flatten && (modulus ?? poisson) !== undefined)
    throw new UsageError("--roll-modulus and --roll-poisson need --flatten");
  return {
    radius,
    entry,
    exit,
    speed,
    flowStress: strip.flowStress,
    friction: frictionOf(args, theory),
    tension: { front: args["front-tension"] ?? 0, back: args["back-tension"] ?? 0 },
    flattening: args.flatten
      ? { youngsModulus: modulus ?? STEEL.youngsModulus, poissonsRatio: poisson ?? STEEL.poissonsRatio }
      : undefined,
  };
}

export function stripOf(args: SlabOptions): Strip {
  const { "flow-stress": constant, material, strain: prior = 0 } = args;
  if (constant !== undefined && material === undefined) {
    for (const name of ["temperature", "strain"] as const)
      if (args[name] !== undefined) inform(`--${name} is not used: it does not change a given --flow-stress`);
    return { flowStress: () => constant };
  }
  if (constant !== undefined || material === undefined) throw new UsageError("give either --flow-stress or --material");

  const entry = formableEntry(material);
  const flow = createFlow(entry.flow.law, entry.flow.constants, entry.flow.range);
  const temperature = args.temperature ?? (flow.hot ? HOT : COLD);
  const meltingPoint = flow.meltingPoint ?? entry.thermal?.meltingPoint ?? Infinity;
  if (temperature >= meltingPoint)
    throw new UsageError(`${entry.name} melts at ${meltingPoint} °C; give a --temperature below that`);
  return {
    flowStress: (strain, rate) => flowStress(flow.law, prior + strain, rate, temperature).stress,
    material: { name: entry.name, temperature, range: flow.law.range },
  };
}

function frictionOf(args: SlabOptions, theory: TheoryName): Pass["friction"] {
  const { mu, "shear-factor": factor } = args;
  const given = (["mu", "shear-factor", "sticking"] as const).filter((name) => args[name]);
  const sticks = THEORIES[theory].friction === "sticking";
  if (given.length > 1 || (given.length === 0 && !sticks))
    throw new UsageError("give the friction as one of --mu, --shear-factor and --sticking");
  if (sticks && (mu ?? factor))
    inform(`--${given[0]} is not used: ${THEORIES[theory].title}'s theory assumes sticking`);
  if (mu) return (pressure, k, along) => coulombFriction(between(mu, along))(pressure, k);
  if (factor) return (pressure, k, along) => shearFriction(between(factor, along))(pressure, k);
  return (_pressure, k) => k;
}

/** Linear between values that are equally spaced from 0 to 1. */
function between(values: readonly number[], along: number): number {
  const place = along * (values.length - 1);
  const below = Math.floor(place);
  return values[below] + (place - below) * (values[Math.ceil(place)] - values[below]);
}
