import { lstatSync } from "node:fs";
import { join } from "node:path";
import { isElastic } from "../../flow/settings.js";
import { mirrorPlanes } from "../../process/mirrors.js";
import type { Model } from "../../process/model.js";
import { REPORT_FILE, REPORT_MARK, removeReport, replaceFile } from "../../results/folder.js";
import type { KeptFrames } from "../../results/kept-frames.js";
import { type Result, readHills, readResult } from "../../results/read.js";
import { counted } from "../../results/wording.js";
import { html, page, raw } from "../page.js";
import { dieStressSections } from "./die-stress.js";
import type { Symmetry } from "./footage.js";
import { releaseSection } from "./release.js";
import { rollingSection } from "./rolling.js";
import { STYLE } from "./style.js";
import { theatre } from "./theatre.js";
import { details, verdict } from "./verdict.js";

const GEOMETRIES: Readonly<Record<Model["geometry"], string>> = {
  axisymmetric: "Axisymmetric",
  "plane-strain": "Plane strain",
  "plane-stress": "Plane stress",
};

/**
 * Writes the report of a result folder into it, from its files and the model alone: `kept` only spares reading some of
 * them. `script` is the viewer's bundle.
 */
export function writeReport(folder: string, model: Model, script: string, kept?: KeptFrames): void {
  const path = join(folder, REPORT_FILE);
  removeReport(folder);
  if (lstatSync(path, { throwIfNoEntry: false })) throw new Error(`${path} is not a report of Tanzo's, so it is kept`);
  replaceFile(path, reportPage(readResult(folder, kept), model, script));
}

function reportPage(result: Result, model: Model, script: string): string {
  const { summary } = result;
  const title = summary.title || "Forming run";
  const level = (axis: 0 | 1): number | null => mirrorPlanes(model).find((plane) => plane.axis === axis)?.level ?? null;
  const symmetry: Symmetry = { axisymmetric: model.geometry === "axisymmetric", mirror: [level(0), level(1)] };
  const facts = [
    GEOMETRIES[model.geometry],
    model.heat ? "with heat" : "isothermal",
    ...(model.steady
      ? ["steady analysis"]
      : [counted(summary.steps, "step"), counted(summary.remeshes, "remesh", "remeshes")]),
  ];
  const { formulation } = model.solver;
  const kind = isElastic(model.solver) ? formulation[0].toUpperCase() + formulation.slice(1) : "Rigid-plastic";
  const springs = summary.release && formulation !== "elastic-plastic" && ", with an elastic-plastic release,";
  const elastic = model.material.elastic !== undefined;
  const hasFrames = result.frames.length > 0;
  const body = [
    html`<h1>${title}</h1>`,
    html`<p class="muted facts">${facts.map((fact, i) => [i > 0 && " · ", html`<span>${fact}</span>`])}</p>`,
    verdict(summary, elastic),
    hasFrames && theatre(result, symmetry, elastic),
    releaseSection(result),
    dieStressSections(result),
    rollingSection(summary.slab, readHills(result.folder), model.steady?.flattening !== undefined),
    details(summary),
    html`<footer>
      ${kind} finite element simulation${springs} by Tanzo ${summary.version}. Loads and
      ${model.steady ? "power" : "energy"} are those of the whole real part. Places are [x, y] in the modelled section,
      in mm.
    </footer>`,
    hasFrames && raw(`<script>${script}</script>`),
  ];
  return page(title, body, raw(`${REPORT_MARK}\n<style>${STYLE}</style>`));
}
