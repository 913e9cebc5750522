import { posix } from "node:path";
import { inflateSync } from "node:zlib";
import { FormatError } from "../formats/error.js";
import type { FileMesh } from "../formats/mesh/file-mesh.js";
import { readGmsh } from "../formats/mesh/gmsh.js";
import { readInp } from "../formats/mesh/inp.js";
import { meshKind } from "../formats/mesh/kind.js";
import { framesOf, readVtkDocument } from "../formats/mesh/vtk-document.js";
import { readVtk } from "../formats/mesh/vtk.js";
import type { ReadFile } from "./error.js";

/** A mesh and, if it is one of a series, which. */
export interface MeshSource {
  readonly file: FileMesh;
  readonly frame?: { readonly index: number; readonly last: number };
}

function inflate(bytes: Uint8Array, most: number): Uint8Array {
  return inflateSync(bytes, { maxOutputLength: most });
}

/** The series of the workpiece if a name is that of a result folder, and otherwise the name itself. */
export function seriesOrFile(name: string, readFile: ReadFile): string {
  const series = posix.join(name, "workpiece.pvd");
  try {
    readFile(series);
    return series;
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return name;
  }
}

/** Undefined if the file is no kind of mesh. Of a series, the last frame is read unless another is asked for. */
export function readMeshSource(
  bytes: Uint8Array,
  name: string,
  readFile: ReadFile,
  frame?: number,
): MeshSource | undefined {
  const beside = <T>(other: string, parse: (content: Uint8Array) => T): T => {
    const [folder, path] = [posix.dirname(name.replaceAll("\\", "/")), other.replaceAll("\\", "/")];
    try {
      return parse(readFile(/^(?:[a-z]:)?\//i.test(path) ? path : posix.join(folder, path)));
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      throw new FormatError(`${other}${error.line === undefined ? "" : `:${error.line}`}: ${error.message}`);
    }
  };
  switch (meshKind(bytes, name)) {
    case undefined:
      return undefined;
    case "gmsh":
      return { file: readGmsh(bytes) };
    case "inp":
      return { file: readInp(bytes, (other) => beside(other, (content) => content)) };
    case "vtk": {
      const document = readVtkDocument(bytes);
      if (document.root.attributes.type !== "Collection") return { file: readVtk(document, inflate) };
      const frames = framesOf(document);
      const last = frames.length - 1;
      const index = frame ?? last;
      if (index > last) throw new FormatError(`has no frame ${index}; its frames are 0 to ${last}`);
      return {
        file: beside(frames[index], (content) => readVtk(readVtkDocument(content), inflate)),
        frame: { index, last },
      };
    }
  }
}
