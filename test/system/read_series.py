"""Prints, as JSON, what VTK's own readers find in each frame of a .pvd series."""
import json
import sys
import xml.etree.ElementTree as ET
from pathlib import Path

from vtkmodules.vtkIOXML import vtkXMLPolyDataReader, vtkXMLUnstructuredGridReader

READERS = {".vtu": vtkXMLUnstructuredGridReader, ".vtp": vtkXMLPolyDataReader}


def values(array):
    return [list(array.GetTuple(i)) for i in range(array.GetNumberOfTuples())]


def fields(data):
    return {data.GetArrayName(i): values(data.GetArray(i)) for i in range(data.GetNumberOfArrays())}


def cell(grid, index):
    ids = grid.GetCell(index).GetPointIds()
    return [ids.GetId(i) for i in range(ids.GetNumberOfIds())]


def frame(path, time):
    reader = READERS[path.suffix]()
    reader.SetFileName(str(path))
    reader.Update()
    grid = reader.GetOutput()
    cells = range(grid.GetNumberOfCells())
    return {
        "time": time,
        "points": [list(grid.GetPoint(i)) for i in range(grid.GetNumberOfPoints())],
        "types": sorted({grid.GetCellType(i) for i in cells}),
        "cells": [cell(grid, i) for i in cells],
        "pointData": fields(grid.GetPointData()),
        "cellData": fields(grid.GetCellData()),
    }


series = Path(sys.argv[1])
entries = ET.parse(series).iter("DataSet")
json.dump([frame(series.parent / entry.get("file"), float(entry.get("timestep"))) for entry in entries], sys.stdout)
