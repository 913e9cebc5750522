// vtk.js has no types for its XML writers, and those of PolyData lose their inherited members under Node's resolution.

declare module "@kitware/vtk.js/Common/DataModel/PolyData.js" {
  interface Values {
    setData(values: ArrayLike<number>, components?: number): void;
  }
  interface Attributes {
    addArray(array: object): number;
    setScalars(array: object): number;
    setNormals(array: object): number;
  }
  export interface PolyData {
    getPoints(): Values;
    getVerts(): Values;
    getLines(): Values;
    getPolys(): Values;
    getPointData(): Attributes;
    getCellData(): Attributes;
  }
  const vtkPolyData: { newInstance(): PolyData };
  export default vtkPolyData;
}

declare module "@kitware/vtk.js/IO/XML/XMLPolyDataWriter.js" {
  import type { PolyData } from "@kitware/vtk.js/Common/DataModel/PolyData.js";

  const vtkXMLPolyDataWriter: { newInstance(options: { blockSize: number }): { write(data: PolyData): string } };
  export default vtkXMLPolyDataWriter;
}
