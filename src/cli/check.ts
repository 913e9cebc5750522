import { loadCase } from "../case/load.js";
import { cellCount, nodeCount } from "../mesh/mesh.js";
import type { DieStudy } from "../process/die-stress/study.js";
import { strokeSpeed, type Model, type Stage, type Steady } from "../process/model.js";
import { setupPicture } from "../report/setup.js";
import { writePicture } from "./picture-file.js";
import {
  EXIT,
  type ExitCode,
  type Row,
  counted,
  inform,
  labelled,
  rounded,
  say,
  stageHeading,
  warn,
} from "./terminal.js";

const MACHINES: Readonly<Record<NonNullable<Model["machine"]>["type"], string>> = {
  table: "at the speeds of a table",
  hydraulic: "on a hydraulic press",
  crank: "on a crank press",
  hammer: "under the blows of a hammer or screw press",
};

/** Reads a case and says how it was understood, in words and, with `draw`, in a picture. */
export async function checkCommand(file: string, draw?: string): Promise<ExitCode> {
  const { model, dieStudies, expect, warnings, notes } = loadCase(file);
  const { geometry, mesh, heat, later } = model;
  const names = (items: readonly { name: string }[]): string => items.map(({ name }) => name).join(", ") || "none";
  const first: Row[] = [
    ["Dies", names(model.dies)],
    ["Boundaries", names(model.boundaries)],
    model.steady ? ["Analysis", describeSteady(model.steady)] : ["Stop", describeStop(model)],
  ];
  const size = model.steady
    ? "on a mesh that is fitted to the flow as it is solved"
    : `${counted(cellCount(mesh), "element")}, ${counted(nodeCount(mesh), "node")}`;
  const rows: Row[] = [["Model", `${geometry}, ${size}`]];
  if (heat)
    rows.push(["Heat", `from ${rounded(model.temperature)} °C, in surroundings at ${rounded(heat.ambient)} °C`]);
  if (later.length === 0) rows.push(...first);
  else {
    const loadNames = [...model.dies, ...model.boundaries].map(({ name }) => name);
    rows.push(
      [stageHeading(model.stage, 0), `${describeStage({ loadNames, turnOver: false })}; ${describeStop(model)}`],
      ...later.map((stage, i): Row => [stageHeading(stage.name, i + 1), describeStage(stage)]),
    );
  }
  rows.push(...dieStudies.map((study, i): Row => [i === 0 ? "Die stress" : "", describeStudy(study, model)]));
  rows.push(["Expectations", String(expect.length)]);
  if (draw !== undefined) {
    await writePicture(draw, setupPicture(model));
    rows.push(["Picture", draw]);
  }
  notes.forEach(inform);
  warnings.forEach(warn);
  say(`${file} is valid\n${labelled(rows)}`);
  return EXIT.done;
}

function describeStudy({ name, spec: { rings = [] }, at }: DieStudy, { steady }: Model): string {
  const when = at ? `at ${at.along} ${at.value}` : steady ? "in the steady flow" : "at its peak loading";
  return `${name}${rings.length > 0 ? ` in ${counted(rings.length, "ring")}` : ""}, ${when}`;
}

function describeStage({ loadNames, trim, turnOver, release }: Omit<Stage, "name" | "setUp">): string {
  const idle = release ? "a release from the dies" : "no dies";
  const tools = loadNames.length > 0 ? `with ${loadNames.join(", ")}` : idle;
  return [trim && "trimmed", turnOver && "turned over", tools].filter(Boolean).join(", ");
}

function describeSteady({ tension: { front, back }, flattening }: Steady): string {
  return [
    "steady",
    front !== 0 && `front tension ${rounded(front)} MPa`,
    back !== 0 && `back tension ${rounded(back)} MPa`,
    flattening && `elastic rolls of ${rounded(flattening.youngsModulus / 1000)} GPa`,
  ]
    .filter(Boolean)
    .join(", ");
}

function describeStop(model: Model): string {
  const { time, kind, load } = model.stop;
  const [stroke, seconds] = [`${rounded(time * strokeSpeed(model))} mm`, `${rounded(time)} s`];
  // A machine sets the speed as it goes, so its time is not known beforehand.
  let end = strokeSpeed(model) > 0 ? `${stroke} in ${seconds}` : seconds;
  if (model.machine) {
    const { type, timeLimit } = model.machine;
    const reach = kind === "horizon" && !load ? "as far as it goes" : stroke;
    end = `${Number.isFinite(timeLimit) ? `${rounded(timeLimit)} s` : reach} ${MACHINES[type]}`;
  }
  if (!load) return end;
  const limit = `${rounded(load.value / 1000)} kN on ${[...model.dies, ...model.boundaries][load.on].name}`;
  return kind === "horizon" ? `${limit}, if reached within ${end}` : `${end}, or ${limit}`;
}
