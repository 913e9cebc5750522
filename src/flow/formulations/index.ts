import type { FlowSettings } from "../settings.js";
import { compressible } from "./compressible.js";
import type { Formulation } from "./formulation.js";
import { lagrange } from "./lagrange.js";
import { penalty } from "./penalty.js";

const BY_NAME: Record<FlowSettings["formulation"], (settings: FlowSettings) => Formulation> = {
  penalty,
  lagrange,
  compressible,
  // A step brings its own stiffness; an instant has no time to be elastic in.
  "volume-elastic": penalty,
  "elastic-plastic": penalty,
};

export function formulationOf(settings: FlowSettings): Formulation {
  return BY_NAME[settings.formulation](settings);
}
