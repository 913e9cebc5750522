import type { Geometry } from "../../mesh/mesh.js";

export type ElementKind =
  | { readonly shape: "cell"; readonly nodes: number; readonly geometry?: Geometry; readonly shell: boolean }
  | { readonly shape: "line"; readonly nodes: number }
  | { readonly shape: "solid" | "ignored" };

const GEOMETRIES: readonly [RegExp, Geometry][] = [
  [/^CPE/, "plane-strain"],
  [/^CPS/, "plane-stress"],
  [/AX/, "axisymmetric"],
];

/** What an Abaqus or CalculiX element type, in capitals, means to a cross-section. Undefined if that is not known. */
export function kindOf(type: string): ElementKind | undefined {
  const cell = /^(?:(CPEG?|CPS|CG?AX|DC2D|DCAX)|S|STRI|M3D)([34689])(?:[A-Z]*5?)$/.exec(type);
  if (cell) {
    const geometry = GEOMETRIES.find(([pattern]) => pattern.test(type))?.[1];
    return { shape: "cell", nodes: Number(cell[2]), geometry, shell: !cell[1] };
  }
  const truss = /^(?:T[23]D|R2D|RAX|RB[23]D)([23])[A-Z]*$/.exec(type);
  if (truss) return { shape: "line", nodes: Number(truss[1]) };
  const beam = /^(?:B[23]|SAX|MAX)([123])[A-Z]*$/.exec(type);
  if (beam) return { shape: "line", nodes: beam[1] === "2" ? 3 : 2 };
  if (/^(?:[ADEFQ]?C3D|SC[68]|COH3D|F3D)/.test(type)) return { shape: "solid" };
  if (/^(?:MASS|ROTARYI|HEATCAP|SPRING|DASHPOT|CONN|GAP|DCOUP|R3D)/.test(type)) return { shape: "ignored" };
  return undefined;
}
