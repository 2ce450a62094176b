"""Strokes for the tests of the command line, and checks of the meshes that it writes."""

import itertools
from collections import Counter
from pathlib import Path

import numpy as np


def write_obj(name, strokes):
    lines, count = [], 0
    for stroke in strokes:
        lines += ["v {:.15g} {:.15g} {:.15g}".format(*point) for point in stroke]
        lines.append("l " + " ".join(str(count + i + 1) for i in range(len(stroke))))
        count += len(stroke)
    Path(name).write_text("\n".join(lines))
    return name


def ring(centre, radius, normal=(0, 0, 1), phase=0.0, segments=96):
    normal = np.array(normal, float) / np.linalg.norm(normal)
    first = np.cross([0, 1, 0] if abs(normal[1]) < 0.9 else [0, 0, 1], normal)
    first /= np.linalg.norm(first)
    angles = phase + 2 * np.pi * (np.arange(segments + 1) % segments) / segments
    return centre + radius * (np.outer(np.cos(angles), first) + np.outer(np.sin(angles), np.cross(normal, first)))


def box(low, high):
    corners = np.array(list(itertools.product(*zip(low, high))), float)
    return [corners[[i, j]] for i in range(8) for j in range(i) if bin(i ^ j).count("1") == 1]


def wobbly(strokes, amount, seed=1):
    """Bends closed strokes as a hand would."""
    random = np.random.default_rng(seed)

    def wave(count, k):
        angles = 2 * np.pi * k * (np.arange(count) % (count - 1)) / (count - 1)
        return np.outer(np.sin(angles + random.uniform(0, 6)), random.normal(0, amount, 3))

    return [stroke + sum(wave(len(stroke), k) for k in (1, 2, 3)) for stroke in strokes]


def read_mesh(name):
    """The vertices and triangles of an OBJ file, and the names of its groups."""
    rows = [line.split() for line in Path(name).read_text().splitlines() if line]
    vertices = np.array([row[1:4] for row in rows if row[0] == "v"], float)
    triangles = np.array([[int(word.split("/")[0]) - 1 for word in row[1:]] for row in rows if row[0] == "f"])
    return vertices, triangles, [row[1] for row in rows if row[0] == "g"]


def mesh_volume(vertices, triangles):
    return np.linalg.det((vertices - vertices.mean(axis=0))[triangles]).sum() / 6


def is_closed_manifold(triangles):
    """Whether each edge is run once in each direction, and the triangles at each vertex form one fan."""
    edges = Counter((t[i], t[(i + 1) % 3]) for t in triangles.tolist() for i in range(3))
    if any(count != 1 or (b, a) not in edges for (a, b), count in edges.items()):
        return False
    fans = {}
    for t in triangles.tolist():
        for i in range(3):
            fans.setdefault(t[i], {})[t[(i + 1) % 3]] = t[(i + 2) % 3]
    for fan in fans.values():
        start = next(iter(fan))
        at, steps = fan[start], 1
        while at != start:
            at, steps = fan[at], steps + 1
        if steps != len(fan):
            return False
    return True


def genus(triangles):
    """The number of handles of one closed, connected surface, by Euler's formula."""
    return 1 - (len(np.unique(triangles)) - len(triangles) // 2) // 2


def summed_solid_angles(vertices, triangles, point):
    a, b, c = (vertices[triangles[:, i]] - point for i in range(3))
    la, lb, lc = (np.linalg.norm(corner, axis=1) for corner in (a, b, c))
    below = la * lb * lc + (a * b).sum(1) * lc + (b * c).sum(1) * la + (c * a).sum(1) * lb
    return np.arctan2((a * np.cross(b, c)).sum(1), below).sum() / (2 * np.pi)
