"""The class Shape, and the functions that make and combine shapes."""

from __future__ import annotations

import math
import os
import warnings
from collections.abc import Callable, Iterable
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _checks, _core, _options
from ._errors import ArgumentError, Error, SoapwireWarning
from ._options import AutoLength, GridOptions, Path, ShapeOptions
from ._results import Loop, Mesh, Report, Voxels


class Shape:
    """A solid, or an open surface that stands for one. `read`, `from_curves` and `from_mesh` make one.

    `a | b`, `a & b` and `a - b` are the union, the intersection and the difference. A shape never changes, and any
    number of threads may use it at once.
    """

    __slots__ = ("_native", "_files")

    def __init__(self, native: _core.Shape, files: frozenset[bytes] = frozenset()) -> None:
        if not isinstance(native, _core.Shape):
            raise ArgumentError("a Shape comes from read(), from_curves() or from_mesh()")
        self._native = native
        # The real paths of the files that the shape was read from, which `export` must not overwrite.
        self._files = files

    @property
    def bounds(self) -> NDArray[np.float64]:
        """The low and the high corner of the box around all the shape's parts, as an array of shape (2, 3)."""
        return np.array(self._native.bounds())

    @property
    def warnings(self) -> list[str]:
        """The messages about skipped or doubtful input, which were issued as warnings when the shape was made."""
        return self._native.warnings()

    def loops(self) -> list[Loop]:
        """Returns the oriented loops of the shape's sketches, as the `loops` command lists them. A mesh has none.

        Raises Error for a shape that is transformed, or combines over 256 others.
        """
        return [Loop(_rows(points), sources, is_open, face) for points, sources, is_open, face in self._native.loops()]

    def winding_numbers(self, points: ArrayLike, *, accuracy: float = 1e-9) -> NDArray[np.float64]:
        """Returns the generalized winding number at each of (n, 3) points, as float64 of shape (n,).

        It is 1 inside a closed shape, 0 outside, and smooth across the holes of an open one. From 0.5 up means inside.

        accuracy: The largest error allowed. A larger one is faster on many holes, and moves no value across 0.5.
        """
        return np.frombuffer(self._native.winding_numbers(_checks.points("points", points), accuracy), np.float64)

    def voxelize(self, resolution: int | None = None, *, field: bool = False, **grid: Unpack[GridOptions]) -> Voxels:
        """Returns the voxels whose centres are inside, as a dense array with its place in space.

        resolution: The voxels along the longest side. The default is 128, 256 with `solidify`, or a project's own.
        field: Give the winding number at each centre, as float32, instead of bool.
        grid: voxel_size, bounds, layer_height, up and output_up: see `GridOptions`.
        """
        options = _options.checked(_options.FOR_VOXELIZE, {"resolution": resolution, "field": field, **grid})
        sampler = _core.Sampler(self._native, options)
        array = _dense_array(sampler.shape(), np.float32 if field else np.bool_)
        return Voxels(**_announced(sampler.fill_field(array) if field else sampler.fill_voxels(array)), array=array)

    def mesh(self, resolution: int | None = None, *, simplify: AutoLength | None = None,
             **grid: Unpack[GridOptions]) -> Mesh:
        """Returns the solid's closed surface as `(vertices, triangles)`, with its sharp edges and corners.

        resolution: The voxels along the longest side. The default is 128, 256 with `solidify`, or a project's own.
        simplify: Use the fewest triangles that stay within this distance of the solid. "auto" chooses it from the
            voxel size, and 0 is off. The default is 0, "auto" with `solidify`, or a project's own.
        grid: voxel_size, bounds, layer_height, up and output_up: see `GridOptions`.
        """
        options = _options.checked(_options.FOR_MESH, {"resolution": resolution, "simplify": simplify, **grid})
        vertices, triangles, report = _core.Sampler(self._native, options).mesh(options)
        _announced(report)
        return Mesh(_rows(vertices), np.frombuffer(triangles, np.uint32).reshape(-1, 3).astype(np.int64))

    def export(self, path: Path, resolution: int | None = None, *, field: bool = False, level_set: bool = False,
               simplify: AutoLength | None = None, **grid: Unpack[GridOptions]) -> Report:
        """Writes the file that the `voxelize` command writes, whole or not at all, and returns a report on its voxels.

        path: Its extension picks the format, such as .vdb, .npy, .nrrd, .vox, .stl, .3mf, .glb or .soapwire. A string
            that ends in a slash is a folder of PNG layers.
        resolution, simplify: As for `mesh`.
        field: Write the winding number itself, to .vdb, .npy or .nrrd.
        level_set: Write a signed distance in a narrow band around the surface, to .vdb.
        grid: voxel_size, bounds, layer_height, up and output_up: see `GridOptions`.
        """
        file = _checks.path("path", path)
        options = _options.checked(_options.FOR_EXPORT, {"resolution": resolution, "field": field,
                                                         "level_set": level_set, "simplify": simplify, **grid})
        if os.path.realpath(file) in self._files:
            raise ArgumentError(f"{os.fsdecode(file)} is an input, and writing it would lose it: choose another name")
        return Report(**_announced(_core.Sampler(self._native, options).write(file, options)))

    def transformed(self, matrix: ArrayLike) -> Shape:
        """Returns the shape after an invertible affine map, which also stretches its thickness.

        matrix: Of shape (3, 4) or (4, 4). The point `p` goes to `matrix[:3, :3] @ p + matrix[:3, 3]`.
        """
        return Shape(self._native.transformed(_checks.affine_map("matrix", matrix)), self._files)

    def __or__(self, other: Shape) -> Shape:
        return union(self, other) if isinstance(other, Shape) else NotImplemented

    def __and__(self, other: Shape) -> Shape:
        return intersect(self, other) if isinstance(other, Shape) else NotImplemented

    def __sub__(self, other: Shape) -> Shape:
        return subtract(self, other) if isinstance(other, Shape) else NotImplemented

    def __repr__(self) -> str:
        low, high = (", ".join(f"{x:g}" for x in corner) for corner in self.bounds)
        return f"<soapwire.Shape from ({low}) to ({high})>"


def read(path: Path, **options: Unpack[ShapeOptions]) -> Shape:
    """Reads a sketch, a mesh, parametric surfaces or a project, in the format that the extension names.

    options: solidify, surface, crease, tolerance, thickness, shell, offset, fill, orient, flip, strokes, snap, fit,
        open, boundary, loops, wireframe and mesh: see `ShapeOptions`. They replace a project's own settings.
    """
    file = _checks.path("path", path)
    native = _core.read(file, _options.checked(_options.FOR_READ, options))
    _warn(f"{os.fsdecode(file)}: {message}" for message in native.warnings())
    return Shape(native, frozenset([os.path.realpath(file)]))


def from_curves(curves: Iterable[ArrayLike], **options: Unpack[ShapeOptions]) -> Shape:
    """Joins and repairs polylines, finds their loops, and spans the loops with patches.

    curves: Each has shape (n, 3). A closed curve ends with its first point.
    options: As for `read`: see `ShapeOptions`.
    """
    given = _checks.items("curves", curves, "a list of arrays of shape (n, 3)")
    arrays = [_checks.points(f"curves[{i}]", curve) for i, curve in enumerate(given)]
    native = _core.from_curves(arrays, _options.checked(_options.FOR_ARRAYS, options))
    _warn(native.warnings())
    return Shape(native)


def from_mesh(vertices: ArrayLike, triangles: ArrayLike, **options: Unpack[ShapeOptions]) -> Shape:
    """Makes a shape from any set of triangles, which may have holes and may cross each other.

    vertices: Of shape (n, 3).
    triangles: Integer indices of vertices, of shape (m, 3). Each row runs anticlockwise as seen from outside, or
        `orient=True` turns it so.
    options: As for `read`: see `ShapeOptions`.
    """
    points = _checks.points("vertices", vertices)
    corners = _checks.triangles("triangles", triangles, len(points))
    native = _core.from_mesh(points, corners, _options.checked(_options.FOR_ARRAYS, options))
    _warn(native.warnings())
    return Shape(native)


def union(first: Shape, *others: Shape, blend: bool = False) -> Shape:
    """Returns what is inside any of the shapes: the largest winding number, or with `blend` their sum."""
    return _fold(_core.unite, (first, *others), blend)


def intersect(first: Shape, *others: Shape, blend: bool = False) -> Shape:
    """Returns what is inside all of the shapes: the smallest winding number, or with `blend` their product."""
    return _fold(_core.intersect, (first, *others), blend)


def subtract(first: Shape, *others: Shape, blend: bool = False) -> Shape:
    """Returns the first shape without the others: the winding number min(a, 1 - b), or with `blend` a (1 - b)."""
    return _fold(_core.subtract, (first, *others), blend)


def _fold(combine: Callable[[_core.Shape, _core.Shape, bool], _core.Shape], shapes: tuple[Shape, ...],
          blend: bool) -> Shape:
    blends = _checks.flag("blend", blend)
    for shape in shapes:
        if not isinstance(shape, Shape):
            raise _checks.wrong("operand", "a Shape", shape)
    native = shapes[0]._native
    for shape in shapes[1:]:
        native = combine(native, shape._native, blends)
    return Shape(native, frozenset(file for shape in shapes for file in shape._files))


def _rows(points: bytearray) -> NDArray[np.float64]:
    return np.frombuffer(points, np.float64).reshape(-1, 3)


def _dense_array(shape: list[int], dtype: DTypeLike) -> NDArray[Any]:
    try:
        return np.empty(shape, dtype)
    except MemoryError:
        size = math.prod(shape) * np.dtype(dtype).itemsize
        raise Error(f"out of memory: the array needs {size / 1e9:.1f} GB; export .vdb, which is sparse") from None


def _warn(messages: Iterable[str], depth: int = 1) -> None:
    """Issues warnings at the line of the user's code, which is `depth` calls above the caller of this function."""
    for message in messages:
        warnings.warn(message, SoapwireWarning, stacklevel=2 + depth)


def _announced(report: dict[str, Any]) -> dict[str, Any]:
    """Issues the warnings of a report from `_core`, and returns the members of its Report."""
    _warn(report["warnings"], depth=2)
    return {**report, "origin": np.array(report["origin"])}
