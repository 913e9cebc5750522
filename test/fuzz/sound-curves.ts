import { readFlowCurves } from "../../src/formats/curves/flow-curves.js";

/** Throws a plain error if curves are accepted that no flow law can use. */
export function readSoundCurves(...args: Parameters<typeof readFlowCurves>): void {
  for (const { points } of readFlowCurves(...args).curves) {
    const sound = points.every(
      ([strain, stress], i) => strain > (points[i - 1]?.[0] ?? -1e-300) && stress > 0 && stress < Infinity,
    );
    if (!sound) throw new Error(`unsound curve ${JSON.stringify(points)}`);
  }
}
