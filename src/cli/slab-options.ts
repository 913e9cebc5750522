import type { Argv } from "yargs";
import { THEORIES, type TheoryName } from "../rolling/slab/index.js";
import { JSON_OPTION, type ValueOption, pathOption, quantityOption, readQuantity, single } from "./options.js";
import { UsageError } from "./terminal.js";

export interface SlabOptions {
  readonly theory?: TheoryName;
  readonly radius: number;
  readonly entry: number;
  readonly exit: number;
  readonly width?: number;
  readonly speed?: number;
  readonly "flow-stress"?: number;
  readonly material?: string;
  readonly temperature?: number;
  readonly strain?: number;
  readonly mu?: readonly number[];
  readonly "shear-factor"?: readonly number[];
  readonly sticking?: boolean;
  readonly "front-tension"?: number;
  readonly "back-tension"?: number;
  readonly flatten?: boolean;
  readonly "roll-modulus"?: number;
  readonly "roll-poisson"?: number;
  readonly csv?: string;
  readonly plot?: string;
  readonly json?: boolean;
}

/** In MPa. No roll is this soft, so a lower figure was meant in GPa. */
const SOFTEST_ROLL = 1000;

/** One value, or several at equal distances from the entry to the exit. */
function alongTheArc(name: string, describe: string, most?: number): ValueOption<number[]> {
  const read = (text: string): number[] => {
    if (/^0,\d+$/.test(text))
      throw new UsageError(`--${name}: use a decimal point in ${text}, or write a list as ${text.replace(",", ".0,")}`);
    return text.split(",").map((value) => readQuantity(name, value, "", { least: 0, most }));
  };
  return single(name, "number or one list", /./, read, `${describe}; or a list from entry to exit, as 0.3,0.2`);
}

export function slabOptions(command: Argv): Argv<SlabOptions> {
  const names = Object.keys(THEORIES);
  const theory = (text: string): TheoryName => text as TheoryName;
  const known = new RegExp(`^(${names.join("|")})$`);
  return command
    .option(
      "theory",
      single("theory", `of ${names.join(", ")}`, known, theory, `${names.join(", ")} [default: orowan]`),
    )
    .option("radius", { ...quantityOption("radius", "mm", "Of the rolls, mm"), demandOption: true })
    .option("entry", { ...quantityOption("entry", "mm", "Thickness before, mm"), demandOption: true })
    .option("exit", { ...quantityOption("exit", "mm", "Thickness after, mm"), demandOption: true })
    .option("width", quantityOption("width", "mm", "Of the strip, for totals, mm"))
    .option("speed", quantityOption("speed", "mm/s", "Of the rolls' surface, mm/s [default: 1000]"))
    .option("flow-stress", quantityOption("flow-stress", "MPa", "Uniaxial and constant, MPa"))
    .option("material", single("material", "name", /./, String, "A library name instead"))
    .option(
      "temperature",
      quantityOption("temperature", "°C", "°C [default: 1100 for a hot law, else 20]", { above: -273.15 }),
    )
    .option("strain", quantityOption("strain", "", "Equivalent strain before the pass [default: 0]", { least: 0 }))
    .option("mu", alongTheArc("mu", "Coulomb's coefficient"))
    .option("shear-factor", alongTheArc("shear-factor", "Friction as a share of the shear yield stress", 1))
    .option("sticking", { type: "boolean", describe: "Friction at the shear yield stress all along the arc" })
    .option("front-tension", quantityOption("front-tension", "MPa", "On the strip that leaves, MPa", {}))
    .option("back-tension", quantityOption("back-tension", "MPa", "On the strip that enters, MPa", {}))
    .option("flatten", { type: "boolean", describe: "Let the force flatten the rolls, after Hitchcock" })
    .option("roll-modulus", quantityOption("roll-modulus", "MPa", "MPa [default: 210 GPa]", { least: SOFTEST_ROLL }))
    .option("roll-poisson", quantityOption("roll-poisson", "", "[default: 0.3]", { least: 0, most: 0.5 }))
    .option("csv", pathOption("csv", "Write the friction hill to this file"))
    .option("plot", pathOption("plot", "Draw the friction hill to this .svg or .png file"))
    .option("json", JSON_OPTION)
    .epilogue('A quantity may have a unit, as in a case file: --entry "0.5 in" --speed "120 m/min".');
}
