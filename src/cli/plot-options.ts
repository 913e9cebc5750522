import type { Argv } from "yargs";
import { pathOption, repeated, single } from "./options.js";

export interface PlotOptions {
  readonly result: string;
  readonly out: string;
  readonly field?: string;
  readonly frame?: number;
  readonly stroke?: number;
  readonly mesh?: boolean;
  readonly "flow-lines"?: boolean;
  readonly "no-mirror"?: boolean;
  readonly curve?: readonly string[];
  readonly against?: string;
  readonly hill?: boolean;
  readonly die?: string;
  readonly assembled?: boolean;
}

const OF_A_FRAME = ["field", "frame", "stroke", "mesh", "flow-lines", "no-mirror"];

export function plotOptions(command: Argv): Argv<PlotOptions> {
  return command
    .positional("result", { type: "string", demandOption: true, describe: "A result folder" })
    .option("out", { ...pathOption("out", "The picture, .svg or .png"), demandOption: true })
    .option("field", single("field", "name", /./, String, "What to colour by, or none [default: strain]"))
    .option("frame", single("frame", "whole number", /^\d+$/, Number, "Counted from 0 [default: the last]"))
    .option("stroke", single("stroke", "number of mm", /^\d*\.?\d+$/, Number, "Take the frame nearest to this, mm"))
    .option("mesh", { type: "boolean", describe: "Draw the mesh" })
    .option("flow-lines", { type: "boolean", describe: "Draw the flow lines" })
    .option("no-mirror", { type: "boolean", describe: "Draw only the modelled part" })
    .option("curve", repeated("Draw a column of the history instead; may be repeated"))
    .option("against", single("against", "column", /./, String, "Along x [default: stroke]"))
    .option("hill", { type: "boolean", describe: "Draw the friction hill of a rolling pass instead" })
    .option("die", single("die", "name", /./, String, "Draw the stress in this die instead"))
    .option("assembled", { type: "boolean", describe: "With --die: in its rings, before it is loaded" })
    .conflicts({
      frame: "stroke",
      curve: OF_A_FRAME,
      hill: [...OF_A_FRAME, "curve"],
      die: ["frame", "stroke", "flow-lines", "curve", "hill"],
    })
    .check(({ assembled, die }) => !assembled || die !== undefined || "--assembled needs --die")
    .check(({ against, curve }) => against === undefined || curve !== undefined || "--against needs --curve");
}
