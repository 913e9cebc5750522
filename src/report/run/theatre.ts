import { constants, deflateSync } from "node:zlib";
import type { FrameInfo, Result } from "../../results/read.js";
import type { Summary } from "../../results/summary.js";
import { rounded, stageHeading } from "../../results/wording.js";
import { divergingRgb, fieldInfo, mapRgb, withUnit } from "../colours.js";
import { type Html, html, raw } from "../page.js";
import { type Film, packPictures } from "../viewer/film.js";
import { curvesOf } from "./curves.js";
import { type Footage, type Symmetry, footageOf } from "./footage.js";
import { stills, tellingField } from "./stills.js";

const COLOUR_STOPS = Array.from({ length: 17 }, (_, i) => i / 16);
/** The pictures have runs, but few other repeats to search for. */
const DEFLATION = { strategy: constants.Z_RLE, chunkSize: 1 << 20 };

function captionOf({ stage, stroke, time }: FrameInfo, { stages, analysis }: Summary): string {
  if (analysis === "steady") return "Steady flow";
  const place = `Stroke ${rounded(stroke)} mm · ${rounded(time)} s`;
  return stages.length > 1 ? `${stageHeading(stages.at(stage)?.name ?? "", stage)} · ${place}` : place;
}

/** The viewer with its data, the stills that stand in for it, and the chart beside them. */
export function theatre(result: Result, symmetry: Symmetry, elastic: boolean): Html {
  const footage = footageOf(result, elastic);
  const { grain, fields, chosen, ranges, pictures } = footage;
  const steady = result.summary.analysis === "steady";
  const curves = steady ? undefined : curvesOf(result);
  const caption = (frame: number): string => captionOf(result.frames[frame], result.summary);
  const shots = chosen.map((frame, i) => ({
    caption: caption(frame),
    cursor: curves?.cursorAt(result.frames[frame].row) ?? 0,
    ranges: ranges[i],
  }));
  const [colours, signedColours] = [mapRgb, divergingRgb].map((map) => COLOUR_STOPS.map(map));
  const film: Film = { ...symmetry, grain, fields, colours, signedColours, shots };
  const packed = deflateSync(packPictures(pictures), DEFLATION).toString("base64");
  return html`<section class="${steady ? "theatre steady" : "theatre"}">
    <div id="player" data-film="${JSON.stringify(film)}" data-pictures="${raw(packed)}">
      ${controls(footage, symmetry, result.summary)}${screen(chosen.length - 1)}
    </div>
    <div id="stills">
      ${stills(result, symmetry, caption)}
      <p class="muted">
        ${steady ? "With JavaScript and WebGL, this page shows every field." : "These are still pictures. With JavaScript and WebGL, this page plays the whole run."}
      </p>
    </div>
    <div class="aside">
      ${
        curves &&
        html`<h2>${curves.title}</h2>
          <figure>${raw(curves.svg)}</figure>`
      }
      <p class="muted hint">
        Point at the part to read a value. Drag to move it, or to turn it when revolved. Pinch, or scroll with Ctrl, to
        zoom.
      </p>
      ${footage.coarse && html`<p class="muted">The mesh is shown coarser than it was solved, to keep this file small.</p>`}
    </div>
  </section>`;
}

function controls({ fields, pictures }: Footage, { axisymmetric, mirror }: Symmetry, summary: Summary): Html {
  const mirrored = mirror.some((level) => level !== null);
  const hasLines = pictures.some(({ flowLines }) => flowLines.length > 0);
  const hasDies = pictures.some(({ dies }) => dies.length > 0);
  const opening = fieldInfo(tellingField(summary, summary.energy)).label;
  const option = (value: string, label: string, selected: boolean): Html =>
    html`<option value="${value}" ${selected && "selected"}>${label}</option>`;
  const toggle = (id: string, label: string, checked: boolean, offered = true): Html =>
    html`<label ${!offered && "hidden"}><input type="checkbox" id="${id}" ${checked && "checked"} />${label}</label>`;
  return html`<div class="controls">
    <select id="field" aria-label="Field">
      ${fields.map((field) => option(field.label, withUnit(field), field.label === opening))}
    </select>
    <select id="view" aria-label="View" ${!mirrored && "hidden"}>
      ${option("modelled", "As modelled", !mirrored)} ${mirrored && option("mirrored", "Mirrored", true)}
      ${axisymmetric && option("revolved", "Revolved", false)}
    </select>
    <span class="toggles">
      ${toggle("mesh", "Mesh", !hasLines)} ${toggle("flow-lines", "Flow lines", true, hasLines)}
      ${toggle("dies", "Dies", true, hasDies)}
    </span>
  </div>`;
}

function screen(last: number): Html {
  return html`<div class="screen">
      <div id="stage" role="img" aria-label="The part and the dies"></div>
      <output id="reading" hidden></output>
      <div class="zoom">
        <button id="zoom-out" aria-label="Zoom out">−</button>
        <button id="zoom-in" aria-label="Zoom in">+</button>
        <button id="fit">Fit</button>
      </div>
    </div>
    <div class="legend">
      <b id="legend-title"></b>
      <label><input type="checkbox" id="whole-run" />One scale for all frames</label>
      <div class="bar" id="legend-bar"></div>
      <div id="legend-ticks">${raw("<span></span>".repeat(5))}</div>
    </div>
    <div class="transport">
      <button id="play">Play</button>
      <input type="range" id="frame" aria-label="Frame" min="0" max="${last}" value="${last}" />
      <span id="caption" class="muted"></span>
    </div>`;
}
