import type { Argv } from "yargs";
import { STARTS } from "../../study/calibrate/law-starts.js";
import { JSON_OPTION, numberOption } from "../options.js";

const text = { type: "string", requiresArg: true } as const;

function givenOnce(args: Record<string, unknown>): true | string {
  const repeated = ["material", "table", "out", "law", "read"].find((name) => Array.isArray(args[name]));
  if (repeated) return `--${repeated} takes one value`;
  return /\.(svg|png)$/i.test(String(args.out)) || "--out must end with .svg or .png";
}

/** The two subcommands of `tanzo calibrate`. */
export function calibrateCommands(calibrate: Argv): Argv {
  return calibrate
    .command(
      "ring",
      "Find the friction from compressed rings",
      (command) =>
        command
          .option("outer", { ...numberOption("outer", "Outer diameter before, mm"), demandOption: true })
          .option("inner", { ...numberOption("inner", "Inner diameter before, mm"), demandOption: true })
          .option("height", { ...numberOption("height", "Height before, mm"), demandOption: true })
          .option("final-height", numberOption("final-height", "Height after, mm"))
          .option("final-inner", numberOption("final-inner", "Bore at mid-height after, mm"))
          .option("table", { ...text, describe: "A table of final heights and bores instead" })
          .option("material", { ...text, describe: "A library name [default: no hardening]" })
          .option("temperature", numberOption("temperature", "°C [default: 1100 for a hot law, else 20]", -273.15))
          .option("speed", numberOption("speed", "Of the press, mm/s [default: 10]"))
          .option("out", { ...text, describe: "The chart, .svg or .png", default: "results/ring-calibration.svg" })
          .option("json", JSON_OPTION)
          .check(givenOnce),
      async (args) => {
        process.exitCode = await (await import("./ring.js")).ringCommand(args);
      },
    )
    .command(
      "flow <file>",
      "Fit a flow law to measured curves",
      (command) =>
        command
          .positional("file", { type: "string", demandOption: true, describe: "CSV, TSV, text or .xlsx" })
          .option("law", { ...text, choices: Object.keys(STARTS), demandOption: true })
          .option("fix", { ...text, array: true, nargs: 1, describe: "A constant that is not fitted, as KEY=VALUE" })
          .option("from", numberOption("from", "The least strain to fit [default: 0.04 for a hot law, else 0.002]"))
          .option("read", { ...text, describe: "How to read the file, in a case's keys: 'engineering: tension'" })
          .option("out", { ...text, describe: "The plot, .svg or .png", default: "results/flow-calibration.svg" })
          .option("json", JSON_OPTION)
          .check(givenOnce),
      async (args) => {
        process.exitCode = await (await import("./flow.js")).flowCommand(args);
      },
    )
    .demandCommand(1, "Name what to calibrate: ring or flow");
}
