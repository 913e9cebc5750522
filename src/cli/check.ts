import { loadCase } from "../case/load.js";
import { cellCount, nodeCount } from "../mesh/mesh.js";
import { strokeSpeed } from "../process/model.js";
import { EXIT, type ExitCode, counted, labelled, rounded, say, warn } from "./terminal.js";

/** Reads a case and says how it was understood. */
export function checkCommand(file: string): ExitCode {
  const { model, expect, warnings } = loadCase(file);
  const { geometry, mesh, stop } = model;
  const names = (items: readonly { name: string }[]): string => items.map(({ name }) => name).join(", ") || "none";
  warnings.forEach(warn);
  say(`${file} is valid`);
  say(
    labelled([
      ["Model", `${geometry}, ${counted(cellCount(mesh), "element")}, ${counted(nodeCount(mesh), "node")}`],
      ["Dies", names(model.dies)],
      ["Boundaries", names(model.boundaries)],
      ["Stop", `${rounded(stop.time * strokeSpeed(model))} mm in ${rounded(stop.time)} s`],
      ["Expectations", String(expect.length)],
    ]),
  );
  return EXIT.done;
}
