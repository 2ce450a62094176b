"""Open Brush sketches: axes, brush widths, layers and damage. Volumes are those of rods with round ends."""

import io
import itertools
import json
import math
import struct
import zipfile
from pathlib import Path

import numpy as np

from command_line import CASES, CommandLineTest, main, run

HEADER = struct.pack("<4sHHII", b"tilT", 16, 1, 0, 0)
READING = CASES / "reading"
BRUSHES = {"BrushIndex": ["2241cd32-8ba2-48a5-9ee7-2caef7e9ed62", "FAAA4D44-FCFB-4177-96BE-753AC0421BA3",
                          "7ae1f880-a517-44a0-99f9-1cab654498c6"]}
HULL, CONCAVE_HULL = 1, 2
CORNERS = list(itertools.product((0, 1), repeat=3))


def stroke(points, size, scale=1.0, layer=0, brush=0, frame=None):
    """A stroke with flags, a scale, a seed, a layer, any frame, and an unknown extension of three bytes."""
    frames = [] if frame is None else [frame]
    start = struct.pack("<i5f2I", brush, 1, 1, 1, 1, size, 0b11011 | len(frames) << 5 | 1 << 20, 0b11)
    extensions = struct.pack(f"<If{3 + len(frames)}I3s", 0, scale, 77, layer, *frames, 3, b"abc")
    return start + extensions + struct.pack("<I", len(points)) + b"".join(
        struct.pack("<8fI", *point, 0, 0, 0, 1, 1, 0) for point in points)


def sketch(*strokes, version=5):
    return struct.pack("<4I2sI", 0xc576a5cd, version, 0, 2, b"xy", len(strokes)) + b"".join(strokes)


def saved(data, metadata=None, counts_header=False):
    """Saves a sketch. The offsets in its archive count from the archive's start, or from that of the header."""
    stream = io.BytesIO()
    stream.write(HEADER if counts_header else b"")
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("data.sketch", data)
        archive.writestr("metadata.json", json.dumps(metadata or {}))
    Path("sketch.tilt").write_bytes((b"" if counts_header else HEADER) + stream.getvalue())
    return "sketch.tilt"


def rod(length, width):
    return math.pi * width ** 2 * (length / 4 + width / 6)


RODS = sketch(stroke([(0, 0, 0), (1, 0, 0), (2, 0, 0)], 0.2, scale=3), stroke([(0, 3, 0), (2, 3, 0)], 0.3))


class TiltTest(CommandLineTest):
    def assert_volume(self, volume, *words):
        report = self.report(*words, "--voxel-size", 0.02, "-o", "solid.npy")
        self.assertAlmostEqual(report["volume"], volume, delta=0.02 * volume)

    def points(self, path):
        warnings = self.report("convert", path, "--snap", 0, "-o", "read.obj")["warnings"]
        lines = Path("read.obj").read_text().splitlines()
        return sorted([float(word) for word in line.split()[1:]] for line in lines if line.startswith("v ")), warnings

    def test_strokes_that_outline_a_cube_give_the_cube(self):
        for command in ("voxelize", "solidify"):
            self.assert_volume(1, command, CASES / "formats" / "cube.tilt")

    def test_left_handed_axes_are_turned_into_right_handed_ones(self):
        for counts_header in (False, True):
            path = saved(sketch(stroke([(1, 2, 3), (4, 5, 6)], 0.1)), counts_header=counts_header)
            self.assertEqual(self.points(path), ([[1, 2, -3], [4, 5, -6]], []))

    def test_each_stroke_is_as_wide_as_its_size_times_its_scale(self):
        for use in ("auto", "paint", "network"):
            self.assert_volume(rod(2, 0.6) + rod(2, 0.3), "solidify", saved(RODS), "--strokes", use)

    def test_a_thickness_widens_only_the_thinner_strokes(self):
        self.assert_volume(rod(2, 0.6) + rod(2, 0.4), "solidify", saved(RODS), "--thickness", 0.4)

    def test_widths_are_scaled_with_the_model(self):
        self.assert_volume(rod(1, 0.3) + rod(1, 0.15), "solidify", saved(RODS), "--fit", 1.5)

    def test_a_project_keeps_the_widths(self):
        self.report("convert", saved(RODS), "-o", "rods.soapwire")
        self.assert_volume(rod(2, 0.6) + rod(2, 0.3), "solidify", "rods.soapwire")

    def test_scribbles_side_by_side_stay_apart(self):
        scribbles = [stroke([(2 * n + k % 2, k / 8, 0) for k in range(9)], 0.2) for n in range(8)]
        self.assertEqual(self.report("solidify", saved(sketch(*scribbles)), "-r", 160, "-o", "a.npy")["pieces"], 8)

    def test_paint_fills_what_it_wraps_but_not_the_gap_beside_it(self):
        def ball(x):
            turns = np.linspace(0, np.pi, 700)
            points = np.c_[np.sin(turns) * np.cos(24 * turns) + x, np.sin(turns) * np.sin(24 * turns), np.cos(turns)]
            return stroke(points, 0.1)

        Path("points.txt").write_text("0 0 0\n2.5 0 0\n1.25 0 0\n")
        path = saved(sketch(ball(0), ball(2.5)))
        values = self.report("winding", path, "--strokes", "paint", "--points", "points.txt")["values"]
        np.testing.assert_allclose(values, [1, 1, 0], atol=1e-6)

    def test_layers_are_placed_or_hidden(self):
        half = math.sqrt(0.5)
        layers = [{"Visible": False}, {"Visible": True, "Transform": [[0, 0, 5], [0, 0, half, half], 2]}]
        path = saved(sketch(*(stroke([(0, 0, 0), (1, 0, 0)], 0.25, layer=layer) for layer in (0, 1))),
                     {"Layers": layers, "ModelIndex": [{"FilePath": "../chair.obj"}]})
        points, warnings = self.points(path)
        np.testing.assert_allclose(sorted(points, key=lambda point: point[1]), [[0, 0, -5], [0, 2, -5]], atol=1e-12)
        self.assertEqual(warnings, ["sketch.tilt: skipped 1 hidden stroke", "sketch.tilt: skipped 1 imported model"])
        self.assert_volume(rod(2, 0.5), "solidify", path)

    def test_a_hull_brush_gives_the_convex_hull_of_its_points(self):
        for command in ("voxelize", "solidify"):
            self.assert_volume(1, command, READING / "hull.tilt")
        inner = np.random.default_rng(1).uniform(-0.3, 0.3, (50, 3))
        octahedron = stroke([*inner, *np.eye(3), *-np.eye(3)], 0.1, brush=HULL)
        self.assert_volume(4 / 3, "solidify", saved(sketch(octahedron), BRUSHES))
        overlapping = [stroke(np.add(CORNERS, (x, 0, 0)), 0.1, brush=HULL) for x in (0, 0.5)]
        self.assert_volume(1.5, "solidify", saved(sketch(*overlapping), BRUSHES))

    def test_a_flat_hull_is_a_plate_and_a_straight_one_is_a_rod(self):
        square, line = [(0, 0, 0), (0.6, 0, 0.8), (0, 2, 0), (0.6, 2, 0.8)], [(0, 0, 0), (1, 0, 0), (2, 0, 0)]
        for points, volume in [(square, 2 * 0.4), (line, rod(2, 0.4))]:
            self.assert_volume(volume, "solidify", saved(sketch(stroke(points, 0.4, brush=HULL)), BRUSHES))

    def test_hulls_and_other_strokes_are_both_material(self):
        path = saved(sketch(stroke(CORNERS, 0.1, brush=HULL), stroke([(0, 3, 0), (2, 3, 0)], 0.5)), BRUSHES)
        self.assert_volume(1 + rod(2, 0.5), "solidify", path)
        self.assertEqual(self.report("convert", path, "-o", "both.soapwire")["warnings"], [])
        self.assert_volume(1 + rod(2, 0.5), "solidify", "both.soapwire")
        self.assertIn("skipped 1 curve with no loop", self.report("voxelize", path, "-o", "a.npy")["warnings"][0])

    def test_a_concave_hull_gets_a_warning(self):
        path = saved(sketch(stroke([(0, 0, 0), (2, 0, 0)], 0.5, brush=CONCAVE_HULL)), BRUSHES)
        self.assertIn("Concave Hull", self.points(path)[1][0])

    def test_an_animation_gives_its_first_frame(self):
        report = self.report("info", READING / "frames.tilt")
        self.assertEqual(report["bounds"], [[0, 0, -1], [1, 1, 0]])
        self.assertIn("skipped 24 strokes in 2 later frames", report["warnings"][0])
        strokes = [stroke([(0, y, 0), (1, y, 0)], 0.1, frame=frame, layer=layer)
                   for y, (frame, layer) in enumerate([(9, 0), (4, 0), (None, 0), (0, 1)])]
        points, warnings = self.points(saved(sketch(*strokes), {"Layers": [{}, {"Visible": False}]}))
        self.assertEqual(({point[1] for point in points}, len(warnings)), ({1, 2}, 2))

    def test_an_unpacked_sketch_is_read_like_its_archive(self):
        self.assert_volume(1, "solidify", READING / "folder.tilt")
        path = saved(sketch(stroke(CORNERS, 0.1, brush=HULL), stroke([(0, 3, 0), (2, 3, 0)], 0.5)), BRUSHES)
        with zipfile.ZipFile(path) as archive:
            archive.extractall("folder.tilt")
        for name in ("folder.tilt", "folder.tilt/"):
            self.assertEqual(self.report("info", name), self.report("info", path))
        Path("empty.tilt").mkdir()
        self.assert_refused(run("info", "empty.tilt"), "empty.tilt: it has no data.sketch")

    def test_damage_is_named(self):
        line = [(0, 0, 0), (1, 0, 0)]
        for data, cause in [(RODS[:-1], "cut short"), (b"x" + RODS, "does not hold strokes"),
                            (sketch(version=7), "version 7"), (sketch(), "has no curves"),
                            (sketch(stroke(line, math.nan)), "brush size of stroke 0"),
                            (sketch(stroke(line + [(math.inf, 0, 0)], 1)), "not finite")]:
            outcome = run("info", saved(data))
            self.assert_refused(outcome, cause)
            self.assertIn("sketch.tilt: ", outcome.stderr)
        Path("other.tilt").write_text("something else entirely")
        self.assert_refused(run("info", "other.tilt"), "not a sketch of Open Brush")


main()
