import yargs from "yargs";
import { CaseError } from "../case/error.js";
import { STARTERS } from "../case/starters.js";
import { OutputError, causeOf } from "../results/error.js";
import { FRAME_FORMATS } from "../results/frame-format.js";
import { CalibrationError } from "../study/calibrate/error.js";
import { VERSION } from "../study/installation.js";
import { SweepError } from "../study/sweep/error.js";
import { MOST_THREADS, setThreads } from "../study/threads.js";
import { calibrateCommands } from "./calibrate/options.js";
import { JSON_OPTION, pathOption, single, wholeNumber } from "./options.js";
import { plotOptions } from "./plot-options.js";
import { slabOptions } from "./slab-options.js";
import { WORKER_COMMAND, sweepOptions, workerOptions } from "./sweep-options.js";
import { EXIT, UsageError, complain } from "./terminal.js";

const CASE = { type: "string", demandOption: true, describe: "A case file, YAML or JSON" } as const;

const THREADS = wholeNumber(
  "threads",
  1,
  MOST_THREADS,
  "How many threads may work on a large mesh [default: the cores]",
);

const CHECKPOINT = single(
  "checkpoint",
  "number of seconds",
  /^\d+(\.\d+)?$/,
  Number,
  "Seconds between checkpoints [default: as costs 2 % of the run, 5 s at least]",
);

// Each command is imported when it is called, so that none pays for loading the others.
const commandLine = yargs(process.argv.slice(2))
  .scriptName("tanzo")
  .locale("en")
  .usage("Finite element simulation of metal forming.\n\nUsage: $0 <command>")
  .parserConfiguration({ "camel-case-expansion": false, "dot-notation": false, "boolean-negation": false })
  .command(
    "run <case>",
    "Solve a case and write its results",
    (command) =>
      command
        .positional("case", CASE)
        .option("out", pathOption("out", "The result folder [default: results/CASE-NAME]"))
        .option("format", {
          choices: FRAME_FORMATS,
          default: FRAME_FORMATS[0],
          requiresArg: true,
          describe: "Of the frames",
        })
        .option("resume", { type: "boolean", describe: "Go on from where an earlier run of this case stopped" })
        .option("force", { type: "boolean", describe: "Replace the results of another case in the folder" })
        .option("checkpoint", CHECKPOINT)
        .option("threads", THREADS)
        .option("json", { type: "boolean", describe: "Print the summary as JSON" })
        .check(({ format }) => !Array.isArray(format) || "--format takes one value"),
    async (args) => {
      setThreads(args.threads);
      process.exitCode = await (await import("./run.js")).runCommand(args);
    },
  )
  .command(
    "sweep <case>",
    "Run a case over lists or ranges of its values, and compare the runs",
    (command) =>
      sweepOptions(command.positional("case", CASE)).option(
        "out",
        pathOption("out", "The sweep's folder [default: results/CASE-NAME-sweep]"),
      ),
    async (args) => {
      process.exitCode = await (await import("./sweep.js")).sweepCommand(args);
    },
  )
  .command(`${WORKER_COMMAND} <folder>`, false, workerOptions, async (args) => {
    await (await import("./sweep.js")).workerCommand(args.folder, args.run);
  })
  .command(
    "init <kind> [file]",
    "Write a commented starter case",
    (command) =>
      command
        .positional("kind", { type: "string", choices: Object.keys(STARTERS), demandOption: true })
        .positional("file", { type: "string", describe: "The new file [default: KIND.yaml]" }),
    async (args) => {
      process.exitCode = (await import("./init.js")).initCommand(args.kind, args.file);
    },
  )
  .command(
    "check <case>",
    "Validate a case without solving it",
    (command) =>
      command.positional("case", CASE).option("draw", pathOption("draw", "Draw the set-up to this .svg or .png file")),
    async (args) => {
      process.exitCode = await (await import("./check.js")).checkCommand(args.case, args.draw);
    },
  )
  .command("plot <result>", "Draw a frame, a curve or a die of a result", plotOptions, async (args) => {
    process.exitCode = await (await import("./plot.js")).plotCommand(args);
  })
  .command(
    "verify [paths..]",
    "Compare cases with the values they expect",
    (command) =>
      command
        .positional("paths", {
          type: "string",
          array: true,
          describe: "Case files or folders",
          defaultDescription: "the shipped cases",
        })
        .option("threads", THREADS)
        .option("junit", pathOption("junit", "Also write JUnit XML to this file")),
    async (args) => {
      setThreads(args.threads);
      process.exitCode = await (await import("./verify.js")).verifyCommand(args.paths ?? [], args.junit);
    },
  )
  .command(
    "materials [name]",
    "List the material library, or show one entry",
    (command) =>
      command.positional("name", { type: "string", describe: "An entry's name or alias" }).option("json", JSON_OPTION),
    async (args) => {
      process.exitCode = (await import("./materials.js")).materialsCommand(args.name, args.json);
    },
  )
  .command("slab", "Find the force and torque of a flat rolling pass by a slab theory", slabOptions, async (args) => {
    process.exitCode = await (await import("./slab.js")).slabCommand(args);
  })
  .command(
    "crown <mill>",
    "Find the profile and flatness of a strip from a two- or four-high mill",
    (command) =>
      command
        .positional("mill", { ...CASE, describe: "A mill file, YAML or JSON" })
        .option("out", pathOption("out", "The result folder [default: results/MILL-NAME-crown]"))
        .option("json", JSON_OPTION),
    async (args) => {
      process.exitCode = (await import("./crown.js")).crownCommand(args);
    },
  )
  .command("calibrate", "Find friction from a ring test, or fit a flow law", calibrateCommands)
  .demandCommand(1, "Name a command, such as run")
  .recommendCommands()
  .strict()
  .version(VERSION)
  .alias("help", "h")
  .epilogue("Exit code: 0 done, 1 a run or a verification failed, 2 bad input.")
  .exitProcess(false)
  .fail((message: string | null, error: Error | undefined) => {
    // A message is yargs's own complaint about the arguments; without one, a command threw.
    if (!message && error) throw error;
    throw new UsageError(`${message}\nSee tanzo --help.`);
  });

// A reader that has seen enough, as in `tanzo verify | head`, must not cut a run short or change its exit code.
process.stderr.on("error", () => undefined);
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  complain(`cannot write to standard output: ${causeOf(error)}`);
  process.exit(EXIT.failed);
});

async function main(): Promise<void> {
  try {
    await commandLine.parseAsync();
  } catch (error) {
    const badInput = [CalibrationError, CaseError, OutputError, SweepError, UsageError].some(
      (kind) => error instanceof kind,
    );
    complain(badInput ? causeOf(error) : `unexpected error: ${causeOf(error)}`);
    process.exitCode = badInput ? EXIT.badInput : EXIT.failed;
  }
}

void main();
