export type MeshKind = "gmsh" | "inp" | "vtk";

const SIGNS: readonly [MeshKind, content: RegExp, name: RegExp][] = [
  ["gmsh", /^\$(?:MeshFormat|Comments|NOD)\s/, /\.msh[24]?$/i],
  ["vtk", /^(?:<[?!][^>]*>\s*)*<VTKFile/, /\.(?:vtu|vtp|pvd)$/i],
  ["inp", /^\*(?:\*|heading|node|part|include|preprint)/i, /\.inp$/i],
];

/** The kind of a mesh file, by how it starts or failing that by its name. Undefined for any other file. */
export function meshKind(bytes: Uint8Array, name: string): MeshKind | undefined {
  // Leaving out all but ASCII sees through byte order marks and UTF-16.
  const start = String.fromCharCode(...bytes.subarray(0, 1000).filter((byte) => byte > 0 && byte < 0x80)).trimStart();
  return (SIGNS.find(([, content]) => content.test(start)) ?? SIGNS.find(([, , ending]) => ending.test(name)))?.[0];
}
