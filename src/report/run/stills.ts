import type { Result } from "../../results/read.js";
import type { Summary } from "../../results/summary.js";
import { type Html, html, raw } from "../page.js";
import { type FramePicture, framePicture } from "../picture.js";
import { coarsened } from "./coarsen.js";
import { type Symmetry, chooseFrames } from "./footage.js";

const STILLS = 3;
/** Finer cells would be only a few pixels across. */
const MOST_CELLS = 8000;

/** Where no work was done there is no strain to see: the part was cooling, or only its first instant was solved. */
export function tellingField({ temperature, time, analysis }: Summary, energy: number | undefined): string {
  if (analysis === "steady") return "strain";
  if (time === 0) return "strainRate";
  return temperature && energy === 0 ? "temperature" : "strain";
}

/** The start, the middle and the end of the run, or the end of each stage: for print, and where the viewer cannot run. */
export function stills(result: Result, { mirror: [x, y] }: Symmetry, caption: (frame: number) => string): Html[] {
  return chooseFrames(result.frames, STILLS).map((frame) => {
    const stage = result.summary.stages.at(result.frames[frame].stage);
    const field = stage?.release ? "effectiveStress" : tellingField(result.summary, stage?.energy);
    return still(result, frame, {
      dies: result.grid("dies", frame),
      flowLines: result.grid("flow-lines", frame),
      field: frame === 0 && result.frames.length > 1 ? undefined : field,
      mirror: { x: x ?? undefined, y: y ?? undefined },
      caption: caption(frame),
    });
  });
}

export function still(result: Result, frame: number, picture: Omit<FramePicture, "workpiece">): Html {
  const whole = result.grid("workpiece", frame)!;
  const workpiece = whole.offsets.length > MOST_CELLS ? coarsened(whole, MOST_CELLS / 2) : whole;
  return html`<figure>${raw(framePicture({ ...picture, workpiece }))}</figure>`;
}
