import type { Point } from "../geometry/point.js";
import { signedDistance } from "../geometry/polygon.js";
import type { Model } from "../process/model.js";
import type { Findings } from "./error.js";
import type { OutputInput } from "./schema/output.js";
import { show } from "./wording.js";
import type { Workpiece } from "./workpiece.js";

const LINES = { along: 12, across: 4, most: 1000 };

/** The spacing of the scribed grid, if there is one. */
export function flowLineSpacing({ flowLines }: OutputInput, { box }: Workpiece, findings: Findings): Point | undefined {
  if (flowLines === false) return undefined;
  const [width, height] = [box.max[0] - box.min[0], box.max[1] - box.min[1]];
  if (flowLines === true) {
    // Nearly square, and a whole number to a side so that no sliver is left at an edge.
    const square = Math.max(width, height) / LINES.along;
    const dividing = (side: number): number => side / Math.max(LINES.across + 1, Math.round(side / square));
    return [dividing(width), dividing(height)];
  }
  const spacing: Point = typeof flowLines === "number" ? [flowLines, flowLines] : flowLines;
  if (Math.max(width / spacing[0], height / spacing[1]) > LINES.most) {
    findings.error(
      ["output", "flowLines"],
      `a spacing of ${show(flowLines)} mm makes more than the limit of ${LINES.most} lines each way`,
    );
  }
  return spacing;
}

export function trackedPoints(
  { track }: OutputInput,
  { outline, tolerance }: Workpiece,
  findings: Findings,
): Model["tracked"] {
  return [...(track ?? [])].map(([name, at]) => {
    const outside = signedDistance(outline, at);
    if (outside > tolerance) {
      const gap = show(Number(outside.toPrecision(3)));
      findings.error(["output", "track", name], `${show(at)} lies ${gap} mm outside the workpiece`);
    }
    return { name, at };
  });
}
