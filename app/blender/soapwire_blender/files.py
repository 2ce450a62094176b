"""The files that pass between the add-on and the command. Both keep Blender's world coordinates."""

import re
from pathlib import Path
from typing import Sequence

import numpy as np

from .messages import SoapwireError
from .shape import Array, Mesh

_PLY_HEADER = re.compile(
    rb"ply\nformat binary_little_endian 1\.0\n(?:comment .*\n)*element vertex (\d+)\n((?:property double \w+\n){3,})"
    rb"element face (\d+)\nproperty list uchar uint vertex_indices\nend_header\n")


def write_obj(path: Path, strokes: Sequence[Array] = (), meshes: Sequence[Mesh] = ()) -> None:
    """Writes strokes as lines and meshes as faces, with every digit of their coordinates."""
    first = 1
    with path.open("w", encoding="ascii") as file:
        for stroke in strokes:
            file.write(_rows("v %r %r %r\n", stroke))
            file.write(f"l {' '.join(map(str, range(first, first + len(stroke))))}\n")
            first += len(stroke)
        for mesh in meshes:
            file.write(_rows("v %r %r %r\n", mesh.vertices))
            file.write(_rows("f %d %d %d\n", mesh.triangles + first))
            first += len(mesh.vertices)


def read_ply(path: Path) -> Mesh:
    """Reads a binary PLY file of triangles as the command writes it. Raises SoapwireError for any other layout."""
    data = path.read_bytes()
    header = _PLY_HEADER.match(data)
    if not header:
        raise SoapwireError("The soapwire command wrote a mesh that this add-on cannot read: update both")
    width = header[2].count(b"\n")
    vertices = np.frombuffer(data, "<f8", int(header[1]) * width, header.end())
    face = np.dtype([("count", "u1"), ("corners", "<u4", 3)])
    faces = np.frombuffer(data, face, int(header[3]), header.end() + vertices.nbytes)
    return Mesh(vertices.reshape(-1, width)[:, :3], faces["corners"])


def _rows(template: str, table: Array) -> str:
    return (template * len(table)) % tuple(table.ravel().tolist())
