"""Run by pvpython: prints, as JSON, what ParaView finds at each time of each series that is named."""

import json
import sys

from paraview import servermanager, simple


def ranges(data):
    arrays = (data.GetArray(i) for i in range(data.GetNumberOfArrays()))
    return {array.GetName(): array.GetRange(0) for array in arrays}


def frames(path):
    reader = simple.OpenDataFile(path)
    for time in list(reader.TimestepValues):
        reader.UpdatePipeline(time)
        data = servermanager.Fetch(reader)
        yield {
            "time": time,
            "cells": data.GetNumberOfCells(),
            "bounds": data.GetBounds()[:4],
            "ranges": {**ranges(data.GetPointData()), **ranges(data.GetCellData())},
        }


print(json.dumps([list(frames(path)) for path in sys.argv[1:]]))
