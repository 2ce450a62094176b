"""Shapes as arrays, for the tests of the Python module."""

import itertools

import numpy as np

CORNERS = np.array(list(itertools.product((0.0, 1.0), repeat=3)))
CUBE_EDGES = [CORNERS[[a, b]] for a, b in itertools.combinations(range(8), 2) if a ^ b in (1, 2, 4)]
CUBE_TRIANGLES = np.array([[0, 1, 3], [0, 3, 2], [4, 6, 7], [4, 7, 5], [0, 4, 5], [0, 5, 1],
                           [2, 3, 7], [2, 7, 6], [0, 2, 6], [0, 6, 4], [1, 5, 7], [1, 7, 3]])


def ring(count=64):
    """A closed polygon in the unit circle about the z axis."""
    angles = np.arange(count + 1) % count * 2 * np.pi / count
    return np.stack([np.cos(angles), np.sin(angles), 0 * angles], axis=1)


def write_curves(name, curves):
    """Writes polylines as an OBJ file."""
    with open(name, "w") as file:
        for curve in curves:
            file.writelines("v {:.17g} {:.17g} {:.17g}\n".format(*point) for point in curve)
            print("l", *range(-len(curve), 0), file=file)
    return name
