"""Writes a legacy VTK grid as a .vtu in every encoding, and prints the files' names."""

import sys
from itertools import product

from vtkmodules.vtkIOLegacy import vtkUnstructuredGridReader
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

reader = vtkUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
for mode, compressor, header, order in product(
    ["Ascii", "Binary", "Appended", "Raw"], ["None", "ZLib"], ["UInt32", "UInt64"], ["LittleEndian", "BigEndian"]
):
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputConnection(reader.GetOutputPort())
    getattr(writer, "SetDataModeTo" + mode.replace("Raw", "Appended"))()
    writer.SetEncodeAppendedData(mode != "Raw")
    getattr(writer, "SetCompressorTypeTo" + compressor)()
    getattr(writer, "SetHeaderTypeTo" + header)()
    getattr(writer, "SetByteOrderTo" + order)()
    writer.SetBlockSize(512)
    writer.SetFileName(f"{mode}-{compressor}-{header}-{order}.vtu")
    writer.Write()
    print(writer.GetFileName())
