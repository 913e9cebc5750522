import { type Grid, inSpace } from "./grid.js";

/** VTK XML poly data, compressed, written by vtk.js. That is slow to load, so it is imported only here. */
export async function encodeVtp(grid: Grid): Promise<Uint8Array> {
  const [{ default: vtkDataArray }, { default: vtkPolyData }, { default: vtkXMLPolyDataWriter }] = await Promise.all([
    import("@kitware/vtk.js/Common/Core/DataArray.js"),
    import("@kitware/vtk.js/Common/DataModel/PolyData.js"),
    import("@kitware/vtk.js/IO/XML/XMLPolyDataWriter.js"),
  ]);
  const data = vtkPolyData.newInstance();
  data.getPoints().setData(inSpace({ components: 2, values: grid.points }).values, 3);
  const cells = { quadrilaterals: data.getPolys(), polylines: data.getLines(), vertices: data.getVerts() };
  cells[grid.kind].setData(countedCells(grid));
  for (const [target, fields] of [
    [data.getPointData(), grid.pointData],
    [data.getCellData(), grid.cellData],
  ] as const) {
    for (const [name, field] of Object.entries(fields)) {
      const { components, values } = inSpace(field);
      // A copy, because the writer reads from the start of the buffer even when the array is a view into it.
      target.addArray(vtkDataArray.newInstance({ name, numberOfComponents: components, values: values.slice() }));
    }
  }
  return new TextEncoder().encode(vtkXMLPolyDataWriter.newInstance({ blockSize: 1 << 16 }).write(data));
}

/** Each cell as its number of points, then those points. */
function countedCells({ connectivity, offsets }: Grid): Uint32Array {
  const cells = new Uint32Array(offsets.length + connectivity.length);
  let start = 0;
  offsets.forEach((end, cell) => {
    cells[start + cell] = end - start;
    cells.set(connectivity.subarray(start, end), start + cell + 1);
    start = end;
  });
  return cells;
}
