import { join } from "node:path";
import type { Model } from "../process/model.js";
import { causeOf } from "../results/error.js";
import { HILL_FILE, replaceFile } from "../results/folder.js";
import { type HillCurve, hillCsv } from "../results/hill.js";
import type { KeptFrames } from "../results/kept-frames.js";
import { readResult } from "../results/read.js";
import { type RollFigures, type SlabComparison, withoutHill } from "../results/rolling.js";
import type { Summary } from "../results/summary.js";
import { rounded, sentence } from "../results/wording.js";
import { type Stand, standOf } from "../rolling/pass-of.js";
import type { RollResult } from "../rolling/pass.js";
import { solveSlab } from "../rolling/slab/index.js";
import type { Ending } from "./record.js";
import { type Stretch, mean, steadyStretch } from "./steady-stretch.js";

/** What a steady flow, and a flat pass by either analysis, add to a summary. Writes their friction hills. */
export function concludeRolling(model: Model, ending: Ending, out: string, kept?: KeptFrames): Partial<Summary> {
  const { steady } = ending;
  const stand = standOf(model);
  const stepped = stand && !model.steady && ending.status === "completed";
  const stretch = stepped ? steadyStretch(readResult(out, kept), model, stand) : undefined;
  const rolls = (steady ?? stretch)?.rolls ?? [];
  const hills = rolls.map(({ name, hill }): HillCurve => ({
    name: rolls.length > 1 ? `Finite elements (${name})` : "Finite elements",
    hill,
  }));

  let slab: SlabComparison | undefined;
  if (stand) {
    const { result, notes } = orowan(stand);
    if (result) hills.push({ name: "Orowan", hill: result.hill });
    const compared = rolls.length === stand.rolls.length;
    slab = {
      theory: "orowan",
      result: result && meanOf([result]),
      finiteElement: compared ? meanOf(rolls) : undefined,
      notes: [
        ...(stepped ? [describeStretch(stretch)] : []),
        ...(compared && rolls.length > 1 ? ["The finite element figures are the means of the two rolls."] : []),
        ...stand.notes,
        ...notes,
      ],
    };
  }
  if (hills.length > 0) replaceFile(join(out, HILL_FILE), hillCsv(hills));
  const flattened = model.steady?.flattening !== undefined;
  return {
    ...(steady && {
      volumeChange: steady.flowChange,
      steady: { ...steady, flattened, rolls: steady.rolls.map(withoutHill) },
    }),
    ...(slab && { slab }),
  };
}

/** A comparison must not cost a run its results, so whatever keeps it from being made is only told. */
function orowan({ pass }: Stand): { result?: RollResult; notes: string[] } {
  try {
    const result = solveSlab("orowan", pass);
    return { result, notes: result.warnings.map((warning) => sentence(`slab theory warns: ${warning}`)) };
  } catch (error) {
    return { notes: [sentence(`slab theory has no answer: ${causeOf(error)}`)] };
  }
}

function describeStretch(stretch: Stretch | undefined): string {
  return stretch
    ? `The finite element figures and hill are means from ${rounded(stretch.from, 3)} s to ${rounded(stretch.to, 3)} s, while both ends of the strip were clear of the bite.`
    : "No two frames show the strip rolled with both of its ends clear of the bite, so there are no finite element figures to compare. Roll a longer strip for longer, or use analysis: steady.";
}

function meanOf(rolls: readonly RollFigures[]): RollFigures {
  const of = (key: Exclude<keyof RollFigures, "neutralPoint">): number => mean(rolls.map((roll) => roll[key]));
  const neutral = rolls.flatMap(({ neutralPoint }) => neutralPoint ?? []);
  return {
    force: of("force"),
    torque: of("torque"),
    power: of("power"),
    radius: of("radius"),
    contactLength: of("contactLength"),
    neutralPoint:
      neutral.length === rolls.length
        ? { x: mean(neutral.map(({ x }) => x)), angle: mean(neutral.map(({ angle }) => angle)) }
        : undefined,
    forwardSlip: of("forwardSlip"),
  };
}
