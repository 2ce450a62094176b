"""Times long boundaries against libigl's fast_winding_number. The arguments are soapwire and the real data's folder."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

try:
    import igl
except ImportError:
    igl = None

PROGRAM, MESHES = sys.argv[1], Path(sys.argv[2]) / "meshes"
FOLDER = tempfile.TemporaryDirectory()
WORK = Path(FOLDER.name)
RANDOM = np.random.default_rng(1)
SIDES = [[0, 1], [1, 2], [2, 0]]


def read_off(name):
    words = (MESHES / f"{name}.off").read_text().split()
    end = 4 + 3 * int(words[1])
    return np.array(words[4:end], float).reshape(-1, 3), np.array(words[end:], int).reshape(-1, 4)[:, 1:].copy()


def write_ply(vertices, triangles):
    faces = np.zeros(len(triangles), [("count", "u1"), ("corners", "<i4", 3)])
    faces["count"], faces["corners"] = 3, triangles
    header = ["ply", "format binary_little_endian 1.0", f"element vertex {len(vertices)}",
              *(f"property double {axis}" for axis in "xyz"), f"element face {len(faces)}",
              "property list uchar int vertex_indices", "end_header\n"]
    (WORK / "mesh.ply").write_bytes("\n".join(header).encode() + vertices.astype("<f8").tobytes() + faces.tobytes())
    return WORK / "mesh.ply"


def soup_of(vertices, triangles):
    """Moves each corner of each face by about 1e-4 of the diagonal."""
    corners = vertices[triangles].reshape(-1, 3)
    jitter = RANDOM.normal(size=corners.shape) * 1e-4 * np.linalg.norm(np.ptp(vertices, axis=0)) / np.sqrt(3)
    return corners + jitter, np.arange(len(corners)).reshape(-1, 3)


def subdivided(vertices, triangles, parts):
    """Cuts each triangle into parts² loose ones."""
    upright = [[(i, j), (i + 1, j), (i, j + 1)] for i in range(parts) for j in range(parts - i)]
    turned = [[(i + 1, j), (i + 1, j + 1), (i, j + 1)] for i in range(parts) for j in range(parts - i - 1)]
    weights = np.array(upright + turned).reshape(-1, 2) / parts
    corners = (np.c_[1 - weights.sum(1), weights] @ vertices[triangles]).reshape(-1, 3)
    return corners, np.arange(len(corners)).reshape(-1, 3)


def with_finer_boundary(vertices, triangles):
    """Replaces each boundary edge by ten along a shallow arc, with a fan of slivers between."""
    edges = {tuple(edge) for edge in triangles[:, SIDES].reshape(-1, 2).tolist()}
    points, fans = list(vertices), list(triangles)
    for a, b in sorted(edge for edge in edges if edge[::-1] not in edges):
        chord = vertices[b] - vertices[a]
        bulge = np.cross(chord, RANDOM.normal(size=3)) / 10
        chain = [*range(len(points), len(points) + 9), b]
        points += [vertices[a] + t * chord + t * (1 - t) * bulge for t in np.arange(1, 10) / 10]
        fans += [(a, chain[i], chain[i + 1]) for i in range(9)]
    return np.array(points), np.array(fans)


def best_time(work, runs):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def command(*words, runs=3):
    """The seconds, the report and the peak megabytes of a whole command."""
    line = ["/usr/bin/time", "-f", "%M", PROGRAM, *map(str, words), "--json", "--quiet"]
    seconds, outcome = best_time(lambda: subprocess.run(line, capture_output=True, check=True), runs)
    return seconds, json.loads(outcome.stdout), int(outcome.stderr.split()[-1]) / 1024


def solid_angles(vertices, triangles, point):
    a, b, c = (vertices[triangles] - point).transpose(1, 0, 2)
    la, lb, lc = (np.linalg.norm(corner, axis=1) for corner in (a, b, c))
    below = la * lb * lc + (a * b).sum(1) * lc + (b * c).sum(1) * la + (c * a).sum(1) * lb
    return np.arctan2((a * np.cross(b, c)).sum(1), below).sum() / (2 * np.pi)


def print_row(work, ours, theirs, target, errors, report):
    stages = " + ".join(f"{1e3 * seconds:.0f}" for seconds in report.get("seconds", {}).values())
    peer = f"{theirs:.2f} s | {theirs / ours:.2f}" if theirs else " | "
    print(f"| {work} | {ours:.2f} s | {peer} | {target} | {errors} | {stages} |", flush=True)


def compare_voxels(name, mesh, resolution, target, stride=1):
    """libigl takes every `stride`-th layer, and its time beyond building its tree is scaled up."""
    ours, report, megabytes = command("voxelize", write_ply(*mesh), "-r", resolution, "-o", WORK / "out.npy",
                                      runs=3 if stride == 1 else 1)
    theirs, errors = None, f"{megabytes:.0f} MB"
    if igl:
        voxels = np.load(WORK / "out.npy")[::stride]
        indices = np.indices(voxels.shape).reshape(3, -1).T * [stride, 1, 1]
        centres = np.ascontiguousarray((indices + 0.5) * report["voxel_size"] + report["origin"])
        building = best_time(lambda: igl.fast_winding_number(*mesh, centres[:1]), 1)[0]
        theirs, values = best_time(lambda: igl.fast_winding_number(*mesh, centres), 1)
        theirs = building + (theirs - building) * report["shape"][0] / len(voxels)
        differing = np.flatnonzero((values >= 0.5) != voxels.ravel())
        wrong = sum((solid_angles(*mesh, centres[i]) >= 0.5) != voxels.flat[i] for i in differing[:20])
        errors = f"{len(differing)} voxels differ; we are wrong in {wrong} of the first {len(differing[:20])}; {errors}"
    print_row(f"{name}, -r {resolution}", ours, theirs, target, errors, report)


def compare_points(name, mesh, accuracies):
    points = RANDOM.uniform(mesh[0].min(0), mesh[0].max(0), (1_000_000, 3))
    np.save(WORK / "points.npy", points)
    exact = np.array([solid_angles(*mesh, point) for point in points[:300]])
    theirs, values = best_time(lambda: igl.fast_winding_number(*mesh, points), 3) if igl else (None, None)
    for accuracy, target in accuracies:
        ours, report, _ = command("winding", write_ply(*mesh), "--points", WORK / "points.npy", "-o", WORK / "out.npy",
                                  "--accuracy", accuracy)
        errors = f"ours {abs(np.load(WORK / 'out.npy')[:300] - exact).max():.0e}"
        errors += f", libigl {abs(values[:300] - exact).max():.0e}" if igl else ""
        print_row(f"{name}, a million points within {accuracy:g}", ours, theirs, target, errors, report)


def compare_growth(name, mesh):
    coarse, fine = (command("voxelize", write_ply(*own), "-r", 256, "-o", WORK / "out.npy")
                    for own in (mesh, with_finer_boundary(*mesh)))
    print(f"| {name}, ten times the boundary edges, over itself | {fine[0]:.2f} s | {coarse[0]:.2f} s "
          f"| {fine[0] / coarse[0]:.2f} | at most 2.5 | | |", flush=True)


def main():
    if not (MESHES / "bunny.off").exists():
        print("Long boundaries are skipped, since the real meshes are not there.")
        return
    if not igl:
        print("libigl is skipped, since this Python has no module igl: see docs/development.md.")
    print("\n| Long boundaries | Ours | libigl | Ratio | Target | Errors | Stages |\n|---|---|---|---|---|---|---|")
    vertices, triangles = read_off("bunny")
    meshes = {"beetle": read_off("beetle"),
              "bunny less a tenth": (vertices, triangles[RANDOM.random(len(triangles)) > 0.1]),
              "bunny as a soup": soup_of(vertices, triangles)}
    for name, mesh in meshes.items():
        compare_voxels(name, mesh, 256, 5)
    for name, mesh in meshes.items():
        compare_points(name, mesh, [(1e-3, 3)] if "soup" in name else [(1e-9, 1.5), (1e-3, 3)])
    for name in list(meshes)[:2]:
        compare_growth(name, meshes[name])
    compare_voxels("A soup of a million triangles", soup_of(*subdivided(vertices, triangles, 12)), 512, 3, stride=16)


if __name__ == "__main__":
    main()
