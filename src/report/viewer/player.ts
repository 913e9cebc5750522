import { Eye } from "./eye.js";
import { type Film, LEVELS, type Picture } from "./film.js";
import { followGestures } from "./gestures.js";
import { type Layer, Scene } from "./scene.js";
import { type Shapes, type View, extentOf, shapesOf } from "./shapes.js";

const FRAME_MS = 100;
const ZOOM_STEP = 1.5;
const SWITCHES: Readonly<Record<string, readonly Layer[]>> = {
  mesh: ["mesh"],
  "flow-lines": ["flowLines"],
  dies: ["dieLines", "dieFaces"],
};

export function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** A value to about a thousandth of the range that it lies in, which is as much as the film holds. */
function figure(value: number, [least, greatest]: readonly [number, number]): string {
  const span = Math.max(greatest - least, 1e-3 * Math.abs(greatest), 1e-6);
  return String(Number(value.toFixed(Math.max(2 - Math.floor(Math.log10(span)), 0))));
}

/** Keeps the picture, the legend, the reading and the chart's cursor in step with the controls. */
export class Player {
  readonly #film: Film;
  readonly #pictures: readonly Picture[];
  readonly #stage = byId("stage");
  readonly #slider = byId<HTMLInputElement>("frame");
  readonly #eye = new Eye();
  readonly #scene: Scene;
  #shapes: Shapes | undefined;
  /** Of the chosen field, at each corner of the skin. */
  #values = new Float64Array();
  #place: readonly [number, number] | undefined;
  #timer: number | undefined;

  constructor(film: Film, pictures: readonly Picture[]) {
    [this.#film, this.#pictures] = [film, pictures];
    this.#scene = new Scene(this.#stage, film);
    const on = (id: string, type: string, act: () => void): void => byId(id).addEventListener(type, act);
    for (const id of ["field", "whole-run", ...Object.keys(SWITCHES)]) on(id, "change", () => this.#show());
    on("view", "change", () => this.#fit());
    on("fit", "click", () => this.#fit());
    on("zoom-in", "click", () => this.#zoom(ZOOM_STEP));
    on("zoom-out", "click", () => this.#zoom(1 / ZOOM_STEP));
    on("play", "click", () => this.#play(this.#timer === undefined));
    on("frame", "input", () => {
      this.#play(false);
      this.#show();
    });
    followGestures(this.#stage, this.#eye, {
      turns: () => this.#view === "revolved",
      moved: () => this.#scene.draw(this.#eye),
      pointed: (place) => {
        this.#place = place;
        this.#read();
      },
    });
    this.#fit();
    new ResizeObserver(() => this.#stage.clientHeight > 0 && this.#fit()).observe(this.#stage);
  }

  get #view(): View {
    return byId<HTMLSelectElement>("view").value as View;
  }

  get #field(): number {
    return byId<HTMLSelectElement>("field").selectedIndex;
  }

  #fit(): void {
    const aspect = this.#stage.clientWidth / this.#stage.clientHeight;
    this.#eye.fit(extentOf(this.#film, this.#pictures, this.#view), aspect, this.#view === "revolved");
    this.#show();
  }

  #zoom(factor: number): void {
    this.#eye.zoom(factor);
    this.#scene.draw(this.#eye);
  }

  #play(playing: boolean): void {
    window.clearTimeout(this.#timer);
    this.#timer = undefined;
    byId("play").textContent = playing ? "Pause" : "Play";
    if (!playing) return;
    const count = this.#pictures.length;
    this.#slider.valueAsNumber = (this.#slider.valueAsNumber + 1) % count;
    this.#timer = window.setTimeout(() => this.#play(this.#slider.valueAsNumber < count - 1), FRAME_MS);
    this.#show();
  }

  #show(): void {
    const [frame, field] = [this.#slider.valueAsNumber, this.#field];
    const { shots, fields } = this.#film;
    const { caption, cursor, ranges } = shots[frame];
    const picture = this.#pictures[frame];
    const shapes = (this.#shapes = shapesOf(this.#film, picture, this.#view));
    const [low, high] = ranges[field];
    const owners = fields[field].atPoints ? shapes.skin.nodes : shapes.skin.cells;
    this.#values = Float64Array.from(owners, (owner) => low + ((high - low) * picture.fields[field][owner]) / LEVELS);

    const isOn = (id: string): boolean => byId<HTMLInputElement>(id).checked;
    const ends = isOn("whole-run") ? shots.flatMap((shot) => shot.ranges[field]) : [low, high];
    const { signed = false } = fields[field];
    const reach = Math.max(...ends.map(Math.abs)) || 1;
    const [least, greatest] = signed ? [-reach, reach] : [Math.min(...ends), Math.max(...ends)];
    const shades = Float32Array.from(this.#values, (value) => (value - least) / (greatest - least || 1));
    const hidden = new Set(Object.entries(SWITCHES).flatMap(([id, layers]) => (isOn(id) ? [] : layers)));
    this.#scene.colour(signed);
    this.#scene.set(shapes, shades, hidden, this.#view === "revolved");
    this.#scene.draw(this.#eye);

    const stops = (signed ? this.#film.signedColours : this.#film.colours).map((colour) => `rgb(${colour.join()})`);
    byId("legend-bar").style.background = `linear-gradient(90deg, ${stops.join()})`;
    byId("legend-title").textContent = byId<HTMLSelectElement>("field").selectedOptions[0].text;
    Array.from(byId("legend-ticks").children).forEach((tick, i, { length }) => {
      const value = figure(least + ((greatest - least) * i) / (length - 1), [least, greatest]);
      if (greatest > least) tick.textContent = value;
      else tick.textContent = i === 0 ? `${value} throughout` : "";
    });
    byId("caption").textContent = caption;
    this.#slider.setAttribute("aria-valuetext", caption);
    document.getElementById("cursor")?.setAttribute("transform", `translate(${cursor})`);
    this.#read();
  }

  #read(): void {
    const skin = this.#shapes?.skin;
    const hit = skin && this.#place && this.#eye.pick(skin.corners, ...this.#place);
    byId("reading").hidden = !hit;
    if (!hit) return;
    const frame = this.#slider.valueAsNumber;
    const mean = (of: (corner: number) => number): number =>
      hit.corners.reduce((sum, corner, i) => sum + hit.weights[i] * of(corner), 0);
    const { fields, shots, grain } = this.#film;
    const { label, unit } = fields[this.#field];
    const value = mean((corner) => this.#values[corner]);
    const [x, y] = [0, 1].map((axis) => {
      const grains = mean((corner) => this.#pictures[frame].points[2 * skin.nodes[corner] + axis]);
      return figure(grain * grains, [0, this.#eye.reach]);
    });
    const amount = `${figure(value, shots[frame].ranges[this.#field])} ${unit}`.trim();
    byId("reading").textContent = `${label} ${amount} at [${x}, ${y}]`;
  }
}
