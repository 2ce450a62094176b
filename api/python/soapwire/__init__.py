"""Soapwire turns 3D sketches into solids.

    hull = soapwire.read("boat.obj", solidify=True)
    voxels = hull.voxelize(resolution=256)
    vertices, triangles = hull.mesh()
    hull.export("boat.stl")

`read`, `from_curves` and `from_mesh` make a `Shape`, and `|`, `&` and `-` combine shapes. Options are named as on the
command line, and give its results. Long calls use all cores, release the GIL, and stop on Ctrl+C.
"""

from . import _core
from ._errors import ArgumentError, Error, SoapwireWarning
from ._options import GridOptions, ShapeOptions
from ._results import Loop, Mesh, Report, Voxels
from ._shape import Shape, from_curves, from_mesh, intersect, read, subtract, union
from ._threads import set_threads

__version__: str = _core.version

__all__ = [
    "ArgumentError",
    "Error",
    "GridOptions",
    "Loop",
    "Mesh",
    "Report",
    "Shape",
    "ShapeOptions",
    "SoapwireWarning",
    "Voxels",
    "from_curves",
    "from_mesh",
    "intersect",
    "read",
    "set_threads",
    "subtract",
    "union",
]
