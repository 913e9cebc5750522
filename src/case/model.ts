import { DEFAULT_SETTINGS, refusal, type FlowSettings } from "../flow/settings.js";
import { flowStress } from "../material/flow-law.js";
import type { Model } from "../process/model.js";
import { buildBoundaries } from "./boundaries.js";
import { buildDie } from "./dies.js";
import type { Findings } from "./error.js";
import { buildMeshing } from "./meshing.js";
import { flowLineSpacing, trackedPoints } from "./output.js";
import type { CaseInput } from "./schema/case.js";
import { buildStop } from "./stop.js";
import { show } from "./wording.js";
import { AXES, buildWorkpiece, type Workpiece } from "./workpiece.js";

/** Puts well-formed input together, and checks what no single key shows. The model is sound only if no error was found. */
export function buildModel(input: CaseInput, defaultTitle: string, findings: Findings): Model | undefined {
  checkNames(input, findings);
  checkMaterial(input, findings);
  const solver = settingsOf(input, findings);
  const meshing = buildMeshing(input, findings);
  const workpiece = buildWorkpiece(input, meshing, findings);
  if (!workpiece) return undefined;
  if (workpiece.axisymmetric && input.depth !== undefined)
    findings.warn(["depth"], "has no effect in an axisymmetric model");

  const dies = [...(input.dies ?? [])].map(([name, die]) => buildDie(name, die, workpiece, findings));
  const boundaries = buildBoundaries(input.boundaries ?? new Map(), workpiece, findings);
  const feed = feedOf(input, workpiece, findings);
  if (!dies.every((die) => die !== undefined)) return undefined;

  return {
    title: String(input.title ?? defaultTitle),
    geometry: input.geometry,
    depth: workpiece.axisymmetric ? 1 : (input.depth ?? 1),
    mirror: workpiece.mirror,
    mesh: workpiece.mesh,
    temperature: input.workpiece.temperature,
    feed,
    material: input.material,
    dies,
    boundaries,
    stop: buildStop(input, { dies, boundaries }, workpiece, findings),
    meshing,
    flowLines: flowLineSpacing(input.output, workpiece, findings),
    tracked: trackedPoints(input.output, workpiece, findings),
    steps: input.steps,
    solver,
  };
}

function checkNames({ dies, boundaries, output }: CaseInput, findings: Findings): void {
  const sections = [
    [["dies"], dies],
    [["boundaries"], boundaries],
    [["output", "track"], output.track],
  ] as const;
  for (const [path, items] of sections) {
    for (const name of items?.keys() ?? []) {
      if (name.trim() === "" || /\p{Cc}/u.test(name))
        findings.error(path, `a name must be visible text on one line, got ${show(name)}`);
      if (items === boundaries && dies?.has(name))
        findings.error([...path, name], "a die has this name too, and each needs its own columns in the history");
    }
  }
}

function checkMaterial({ material, workpiece }: CaseInput, findings: Findings): void {
  const { stress } = flowStress(material.flow, 1, 1, workpiece.temperature);
  if (!(stress > 0)) findings.error(["material", "flow"], `the flow stress must be positive, got ${show(stress)}`);
  else if (stress > 1e5)
    findings.warn(
      ["material", "flow"],
      `no metal has a flow stress of ${show(stress)} MPa; bare numbers are MPa, not Pa`,
    );
}

function settingsOf({ geometry, solver }: CaseInput, findings: Findings): FlowSettings {
  const settings = { ...solver, g: solver.g ?? DEFAULT_SETTINGS.g };
  const reason = refusal(geometry, settings);
  if (reason) findings.error(["solver", "formulation"], `${solver.formulation} is refused: ${reason}`);
  if (solver.g !== undefined && solver.formulation !== "compressible") {
    findings.warn(["solver", "g"], `has no effect on the ${solver.formulation} formulation`);
  }
  return settings;
}

function feedOf(
  { workpiece: { feed } }: CaseInput,
  { axisymmetric, planes }: Workpiece,
  findings: Findings,
): Model["feed"] {
  if (!feed || (feed[0] === 0 && feed[1] === 0)) return undefined;
  const path = ["workpiece", "feed"];
  const plane = planes.find(({ axis }) => feed[axis] !== 0);
  if (axisymmetric && feed[0] !== 0)
    findings.error(path, `an axisymmetric piece cannot be fed radially, got vx = ${show(feed[0])}`);
  else if (plane) findings.error(path, `v${AXES[plane.axis]} = ${show(feed[plane.axis])} contradicts ${plane.name}`);
  return feed;
}
