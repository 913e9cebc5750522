import { join } from "node:path";
import { expect, it } from "vitest";
import { parseCase } from "../../src/case/load.js";
import { outputOf, ROOT } from "../cli/tanzo.js";
import { scratchFolder } from "../results/fixtures.js";
import { relativeError, run, upsetting } from "../support.js";

const FORMATS = ["msh22", "msh22 -bin", "msh41", "msh41 -bin", "inp"];
const CELLS = {
  triangles: "",
  quadrilaterals: "Mesh.RecombineAll = 1; Mesh.SubdivisionAlgorithm = 1;",
  mixed: "Mesh.RecombineAll = 1; Mesh.RecombinationAlgorithm = 0;",
  "triangles of 6 nodes": "Mesh.ElementOrder = 2;",
  "quadrilaterals of 8 nodes": "Mesh.RecombineAll = 1; Mesh.ElementOrder = 2; Mesh.SecondOrderIncomplete = 1;",
  "quadrilaterals of 9 nodes": "Mesh.RecombineAll = 1; Mesh.ElementOrder = 2;",
};

/** The error in the load that starts to upset the billet of meshes/billet.geo: 100 MPa on 100π mm². */
function loadError(folder, file, place) {
  const boundaries = { top: { ...place, velocity: [null, -1] } };
  const input = upsetting({ workpiece: { file }, dies: {}, boundaries, stop: { time: 0 } });
  const { model, warnings } = parseCase(input, { file: join(folder, "a.yaml") });
  expect(warnings).toEqual([]);
  return relativeError(Math.abs(run(model).last.loads[0].fy), 1e4 * Math.PI);
}

function gmsh(folder, format, options) {
  const how = ["-format", ...format.split(" "), "-string", options];
  outputOf(folder, "gmsh", "-2", join(ROOT, "meshes/billet.geo"), ...how, "-o", "billet");
}

it.each(FORMATS.flatMap((format) => Object.keys(CELLS).map((cells) => [format, cells])))(
  "gets the frictionless load from Gmsh's %s with %s",
  (format, cells) => {
    const folder = scratchFolder();
    gmsh(folder, format, CELLS[cells]);
    expect(loadError(folder, "billet", {})).toBeLessThan(1e-4);
  },
);

it("gets it from every way in which VTK encodes a .vtu", () => {
  const folder = scratchFolder();
  gmsh(folder, "vtk", CELLS["quadrilaterals of 8 nodes"]);
  const files = outputOf(folder, "/usr/bin/python3", join(ROOT, "test/system/write_grids.py"), "billet")
    .trim()
    .split("\n");
  expect(files).toHaveLength(32);
  for (const file of files) expect(loadError(folder, file, { where: { y: 10 } }), file).toBeLessThan(1e-4);
});
