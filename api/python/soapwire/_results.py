"""The values that a Shape's methods return."""

import dataclasses
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Report:
    """A grid, and what its voxels have of a shape. The members are those of the command line's JSON.

    shape: The number of voxels along x, y and z.
    origin: The low corner of the grid, of shape (3,).
    voxel_size: The voxels' edge along x and y.
    layer_height: The voxels' edge along z, which is `voxel_size` unless another was asked for.
    inside: The number of voxels that are inside.
    pieces: The number of separate parts. Voxels that share a face are in one part.
    lost: The share of the drawn curves' length that is not on or in the solid. It is None for a shape that is
        transformed, or combines over 256 others.
    warnings: Messages about parts that vanished or are inside out.
    """

    shape: tuple[int, int, int]
    origin: NDArray[np.float64]
    voxel_size: float
    layer_height: float
    inside: int
    pieces: int
    lost: float | None
    warnings: list[str]

    @property
    def volume(self) -> float:
        """The volume of the voxels that are inside."""
        return self.inside * self.voxel_size**2 * self.layer_height


@dataclass(frozen=True, eq=False)
class Voxels(Report):
    """A Report with the voxels themselves.

    array: Of shape (nx, ny, nz): bool, or float32 winding numbers for a field. Voxel (i, j, k) has its centre at
        `origin + (i + 0.5, j + 0.5, k + 0.5) * (voxel_size, voxel_size, layer_height)`.
    """

    array: NDArray[Any] = dataclasses.field(repr=False)


class Mesh(NamedTuple):
    """The closed, manifold surface of a solid.

    vertices: float64, of shape (n, 3).
    triangles: int64 indices of vertices, of shape (m, 3). Each row runs anticlockwise as seen from outside.
    """

    vertices: NDArray[np.float64]
    triangles: NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Loop:
    """A closed path along the curves of a sketch.

    points: Of shape (n, 3), once around, anticlockwise as seen from outside, or clockwise for a hole. The first is not
        repeated.
    sources: The given curves that the loop runs along, numbered from 0.
    open: Whether the loop is left unfilled.
    face: A number that the loops of one face share.
    """

    points: NDArray[np.float64] = dataclasses.field(repr=False)
    sources: list[int]
    open: bool
    face: int
