import { loadCase } from "../case/load.js";
import { cellCount, nodeCount } from "../mesh/mesh.js";
import { strokeSpeed, type Model } from "../process/model.js";
import { EXIT, type ExitCode, counted, labelled, rounded, say, warn } from "./terminal.js";

/** Reads a case and says how it was understood. */
export function checkCommand(file: string): ExitCode {
  const { model, expect, warnings } = loadCase(file);
  const { geometry, mesh } = model;
  const names = (items: readonly { name: string }[]): string => items.map(({ name }) => name).join(", ") || "none";
  warnings.forEach(warn);
  say(`${file} is valid`);
  say(
    labelled([
      ["Model", `${geometry}, ${counted(cellCount(mesh), "element")}, ${counted(nodeCount(mesh), "node")}`],
      ["Dies", names(model.dies)],
      ["Boundaries", names(model.boundaries)],
      ["Stop", describeStop(model)],
      ["Expectations", String(expect.length)],
    ]),
  );
  return EXIT.done;
}

function describeStop(model: Model): string {
  const { time, kind, load } = model.stop;
  const end = `${rounded(time * strokeSpeed(model))} mm in ${rounded(time)} s`;
  if (!load) return end;
  const limit = `${rounded(load.value / 1000)} kN on ${[...model.dies, ...model.boundaries][load.on].name}`;
  return kind === "horizon" ? `${limit}, if reached within ${end}` : `${end}, or ${limit}`;
}
