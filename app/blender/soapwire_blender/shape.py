"""Strokes and triangles in world coordinates, as they are handed to the command."""

from dataclasses import dataclass, field
from typing import Any, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass
class Mesh:
    """Vertices of shape (n, 3), and triangles of shape (m, 3) that run anticlockwise seen from outside."""

    vertices: Array
    triangles: Array


@dataclass
class Shape:
    """Everything that one selected object shows, its instances included."""

    name: str
    strokes: list[Array] = field(default_factory=list)
    meshes: list[Mesh] = field(default_factory=list)

    def add_stroke(self, points: Array, matrix: Array, closed: bool = False) -> None:
        """Adds a polyline, moved by a 4 x 4 matrix. A stroke of no length is left out."""
        if len(points) > 1 and (points != points[0]).any():
            self.strokes.append(_transformed(np.vstack([points, points[:1]]) if closed else points, matrix))

    def add_edges(self, vertices: Array, edges: Array, matrix: Array) -> None:
        """Adds edges of shape (n, 2) as the fewest strokes that do not run through a junction."""
        for chain in _chains(edges.tolist()):
            self.add_stroke(vertices[chain], matrix)

    def add_triangles(self, vertices: Array, triangles: Array, matrix: Array) -> None:
        """Adds triangles, which keep facing outwards if the matrix mirrors them."""
        mirrors = np.linalg.det(matrix[:3, :3]) < 0
        self.meshes.append(Mesh(_transformed(vertices, matrix), triangles[:, ::-1] if mirrors else triangles))


def read_array(collection: Any, attribute: str, dtype: type, width: int) -> Array:
    """Returns one attribute of every item of a Blender collection, with shape (len(collection), width)."""
    values: Array = np.empty(len(collection) * width, dtype)
    collection.foreach_get(attribute, values)
    return values.reshape(-1, width)


def _transformed(points: Array, matrix: Array) -> Array:
    moved: Array = points.astype(float) @ matrix[:3, :3].T + matrix[:3, 3]
    return moved


def _chains(edges: Sequence[Sequence[int]]) -> Iterator[list[int]]:
    """Yields the vertices of each path between ends or junctions, and then of each ring, with its first repeated."""
    neighbours: dict[int, list[int]] = {}
    for a, b in edges:
        neighbours.setdefault(a, []).append(b)
        neighbours.setdefault(b, []).append(a)
    ends = {vertex for vertex, others in neighbours.items() if len(others) != 2}
    for start in sorted(neighbours, key=lambda vertex: (vertex not in ends, vertex)):
        while neighbours[start]:
            chain = [start]
            while len(chain) == 1 or (chain[-1] not in ends and chain[-1] != start):
                following = neighbours[chain[-1]].pop(0)
                neighbours[following].remove(chain[-1])
                chain.append(following)
            yield chain
