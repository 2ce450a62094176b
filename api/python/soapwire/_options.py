"""The keyword options, which are named as on the command line, with their types and their checks."""

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, TypeAlias, TypedDict

from numpy.typing import ArrayLike

from . import _checks
from ._checks import LARGEST, Choice, Number, Whole
from ._errors import ArgumentError

Path: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]
AutoLength: TypeAlias = float | Literal["auto"]
Checks: TypeAlias = Mapping[str, Callable[[str, Any], object]]


class ShapeOptions(TypedDict, total=False):
    """The keyword options of `read`, `from_curves` and `from_mesh`. Lengths are in the model's units.

    An option that is left out or None keeps its default, or a project's own setting.

    solidify: Take the defaults of the `solidify` command: surface="smooth", thickness="auto", fill="nonzero",
        orient=True and strokes="auto", and later resolution=256 and simplify="auto".
    surface: Span the loops with soap films ("minimal", the default), with harmonic maps of the unit square
        ("harmonic"), or with patches that are tangent across curves ("smooth").
    crease: Smooth patches that would meet at a larger angle, in degrees, keep a crease. The default is 35.
    tolerance: The accuracy of the surface, as a share of the model's size. The default is 1e-3.
    thickness: Make sheets, lone curves and thinner parts this thick. "auto" chooses it, and 0 is off.
    shell: Keep only a wall this thick inside the surface.
    offset: Grow the solid by this distance, or shrink it if it is negative.
    fill: Leave out the parts that are inside out ("positive", the default), or keep them ("nonzero").
    orient: Turn a mesh's faces outwards, and drop their back-to-back twins.
    flip: Turn a mesh or a parametric surface inside out.
    strokes: Whether strokes outline a surface ("network", the default), are daubed on ("paint"), or are whichever
        they look like ("auto").
    snap: Join strokes that are closer than this. The default is chosen from the sketch.
    fit: First scale the model so that its longest side has this length. Other lengths are then in those units.
    open: Leave the faces of these loops unfilled, by their positions in `Shape.loops()`.
    boundary: These curves, numbered from 0, border one patch only.
    loops: Take the loops of this .cycle file instead of searching.
    wireframe: For `read`, take the edges of a mesh's faces as curves.
    mesh: For `read`, take the faces and surfaces of a file that also has curves.
    """

    solidify: bool | None
    surface: Literal["minimal", "harmonic", "smooth"] | None
    crease: float | None
    tolerance: float | None
    thickness: AutoLength | None
    shell: float | None
    offset: float | None
    fill: Literal["positive", "nonzero"] | None
    orient: bool | None
    flip: bool | None
    strokes: Literal["auto", "network", "paint"] | None
    snap: float | None
    fit: float | None
    open: Iterable[int] | None
    boundary: Iterable[int] | None
    loops: Path | None
    wireframe: bool | None
    mesh: bool | None


class GridOptions(TypedDict, total=False):
    """The keyword options of `Shape.voxelize`, `Shape.mesh` and `Shape.export` that place the grid.

    An option that is left out or None keeps its default, or a project's own setting.

    voxel_size: The edge of a voxel, in place of a resolution.
    bounds: The region, as (x0, y0, z0, x1, y1, z1) or as two corners. Its low corner becomes the origin. The default
        grid is centred on the whole solid.
    layer_height: The voxels' edge along z, if it is not their size.
    up: The axis that is up in the shape. The default is guessed from the file, and is "z" for arrays.
    output_up: Turn the result so that this axis is up.
    """

    voxel_size: float | None
    bounds: ArrayLike | None
    layer_height: float | None
    up: Literal["y", "z"] | None
    output_up: Literal["y", "z"] | None


_LENGTH = Number(0, LARGEST, "a length of 0 or more")
_AUTO_LENGTH = Number(0, LARGEST, "'auto', or a length of 0 or more", auto=True)
_POSITIVE_LENGTH = Number(1 / LARGEST, LARGEST, "a positive length")

FOR_ARRAYS: Checks = {
    "solidify": _checks.flag,
    "surface": Choice("minimal", "harmonic", "smooth"),
    "crease": Number(0, 180, "an angle from 0 to 180 degrees"),
    "tolerance": Number(1e-12, 1, "a share of the model's size from 1e-12 to 1"),
    "thickness": _AUTO_LENGTH,
    "shell": _LENGTH,
    "offset": Number(-LARGEST, LARGEST, "a distance"),
    "fill": Choice("positive", "nonzero"),
    "orient": _checks.flag,
    "flip": _checks.flag,
    "strokes": Choice("auto", "network", "paint"),
    "snap": _LENGTH,
    "fit": _POSITIVE_LENGTH,
    "open": _checks.indices,
    "boundary": _checks.indices,
    "loops": _checks.path,
}
FOR_READ: Checks = {**FOR_ARRAYS, "wireframe": _checks.flag, "mesh": _checks.flag}

_FOR_GRID: Checks = {
    "resolution": Whole(1, 32768),
    "voxel_size": _POSITIVE_LENGTH,
    "bounds": _checks.box,
    "layer_height": _POSITIVE_LENGTH,
    "up": Choice("y", "z"),
    "output_up": Choice("y", "z"),
}
FOR_VOXELIZE: Checks = {**_FOR_GRID, "field": _checks.flag}
FOR_MESH: Checks = {**_FOR_GRID, "simplify": _AUTO_LENGTH}
FOR_EXPORT: Checks = {**FOR_VOXELIZE, **FOR_MESH, "level_set": _checks.flag}


def checked(checks: Checks, given: Mapping[str, object]) -> dict[str, object]:
    """Returns the options that are not None, converted for `_core`. Raises ArgumentError for a wrong name or value."""
    for name in given:
        if name not in checks:
            owners = (("read", FOR_READ), ("voxelize", FOR_VOXELIZE), ("mesh", FOR_MESH), ("export", FOR_EXPORT))
            takers = ", ".join(f"{owner}()" for owner, known in owners if name in known)
            raise ArgumentError(f"the option {name!r} is not for this call, but for {takers}" if takers
                                else f"there is no option {name!r}; this call takes {', '.join(checks)}")
    return {name: checks[name](name, value) for name, value in given.items() if value is not None}
