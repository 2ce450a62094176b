"""STEP and IGES files, against closed forms. The last two arguments are soapwire-write-parts and the real data."""

import csv
import shutil
import subprocess
import sys
import tempfile
from math import asin, pi, sin
from pathlib import Path

import numpy as np
from command_line import CASES, PROGRAM, CommandLineTest, main, run
from sketches import is_closed_manifold, mesh_volume, read_mesh

WRITER, DATA = sys.argv[3], Path(sys.argv[4])
FOLDER = tempfile.TemporaryDirectory()
PARTS = Path(FOLDER.name)
AXIS = np.array([0, 0.8, 0.6])


def norm(*parts):
    return np.sqrt(sum(part**2 for part in parts))


def bead_distance(x, y, z):
    return np.maximum(norm(x, y, z) - 10, 6 - norm(x, y * AXIS[2] - z * AXIS[1]))


def cross_volume():
    y = (np.arange(100000) + 0.5) * 14 / 100000 - 7
    return 14 * np.mean(4 * np.sqrt(100 - y**2) * np.sqrt(49 - y**2))


# Each part's volume, and a function that is negative inside it, with a slope of about 1.
ROUND = {
    "ball": (4000 * pi / 3, lambda x, y, z: norm(x, y, z) - 10),
    "ring": (2 * pi**2 * 160, lambda x, y, z: norm(norm(x, y) - 10, z) - 4),
    "cone": (500 * pi, lambda x, y, z: np.maximum(norm(x, y) - 10 + z / 1.5, -z)),
    "cross": (cross_volume(), lambda x, y, z: np.maximum(norm(x, y) - 10, norm(y, z) - 7)),
    "bead": (pi * 16**3 / 6, bead_distance),
    "nurbs_bead": (pi * 16**3 / 6, bead_distance),
    "oval_bar": (72 * pi, lambda x, y, z: np.maximum(norm(x / 2, y) - 2, abs(z - 4.5) - 4.5)),
    "oval_ring": (160 * pi**2, lambda x, y, z: norm((norm(x, y) - 10) / 2, z) - 2),
    "hollow": (4 * pi / 3 * 784, lambda x, y, z: abs(norm(x, y, z) - 8) - 2),
}


def near_surface(distance, gap):
    """Pairs of points about `gap` inside and outside a part, found by bisection between random points."""
    points = np.random.default_rng(1).uniform(-15, 15, (200000, 3))
    inner = points[distance(*points.T) < -0.05][:1500]
    outer = points[distance(*points.T) > 0.05][:len(inner)]

    def at_level(level):
        low, high = inner, outer
        for _ in range(50):
            middle = (low + high) / 2
            is_below = (distance(*middle.T) < level)[:, None]
            low, high = np.where(is_below, middle, low), np.where(is_below, high, middle)
        return low
    return at_level(-gap), at_level(gap)


def setUpModule():
    subprocess.run([WRITER], cwd=PARTS, check=True, capture_output=True)


class CadTest(CommandLineTest):
    def winding(self, file, points):
        np.save("points.npy", np.array(points, float))
        self.said = self.report("winding", file, "--points", "points.npy", "-o", "values.npy")
        return np.load("values.npy")

    def volume(self, file, *words):
        self.said = self.report("voxelize", file, "-o", "out.npy", *words)
        return self.said["volume"]

    def test_points_near_curved_faces_fall_on_the_right_side(self):
        for name, (_, distance) in ROUND.items():
            inner, outer = near_surface(distance, 2e-5)
            with self.subTest(name):
                values = self.winding(PARTS / f"{name}.step", np.vstack([inner, outer]))
                np.testing.assert_array_equal(values, np.repeat([1, 0], len(inner)))
                self.assertEqual(self.said["warnings"], [])

    def test_every_voxel_is_right(self):
        for name, (_, distance) in ROUND.items():
            # These IGES files do not say that a shell is a cavity, and lose the loop of a ring without a rim.
            for file in [f"{name}.step"] + [f"{name}.igs"] * (name not in ("hollow", "oval_ring")):
                with self.subTest(file):
                    self.volume(PARTS / file, "-r", 90)
                    voxels = np.load("out.npy")
                    centres = (np.indices(voxels.shape).T + 0.5) * self.said["voxel_size"] + self.said["origin"]
                    gaps = distance(*centres.T)
                    self.assertFalse(np.any((voxels == (gaps > 0)) & (abs(gaps) > 1e-3)))

    def test_shared_edges_cancel_and_the_faces_mesh(self):
        for name, (volume, _) in ROUND.items():
            with self.subTest(name):
                self.assertEqual(self.report("info", PARTS / f"{name}.step")["boundary_edges"], 0)
                self.report("surface", PARTS / f"{name}.step", "-o", "faces.obj", "--samples", 100)
                self.assertAlmostEqual(mesh_volume(*read_mesh("faces.obj")[:2]) / volume, 1, delta=0.005)

    def test_solidify_gives_a_closed_mesh(self):
        self.report("solidify", PARTS / "cross.step", "-r", 100, "-o", "out.obj")
        vertices, triangles, _ = read_mesh("out.obj")
        self.assertTrue(is_closed_manifold(triangles))
        self.assertAlmostEqual(mesh_volume(vertices, triangles) / cross_volume(), 1, delta=0.005)

    def test_a_project_keeps_the_faces(self):
        self.report("convert", PARTS / "bead.step", "-o", "bead.soapwire")
        inner, outer = near_surface(bead_distance, 2e-5)
        values = self.winding("bead.soapwire", np.vstack([inner, outer]))
        np.testing.assert_array_equal(values, np.repeat([1, 0], len(inner)))

    def test_an_offset_surface_has_its_solid_angle(self):
        self.assertAlmostEqual(self.winding(PARTS / "offset_band.step", [[0, 0, 0]])[0], sin(0.5), delta=1e-3)
        inside, outside = self.winding(PARTS / "offset_band.step", [[6, 7.999, 0], [6, 8.001, 0]])
        self.assertAlmostEqual(inside - outside, 1, delta=1e-3)

    def test_lengths_stay_in_the_unit_of_the_file(self):
        for file, unit, volume in (("inches.step", "in", 6), ("inches.igs", "in", 6),
                                   ("metres.step", "m", 6 * 0.0254**3)):
            with self.subTest(file):
                self.assertAlmostEqual(self.volume(PARTS / file, "-r", 30) / volume, 1)
                self.assertEqual(self.report("info", PARTS / file)["unit"], unit)

    def test_a_byte_order_mark_is_no_damage(self) -> None:
        for suffix in ("step", "igs"):
            text = (PARTS / f"inches.{suffix}").read_text()
            for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le"):
                with self.subTest(suffix=suffix, encoding=encoding):
                    Path(f"marked.{suffix}").write_text("\ufeff" + text, encoding=encoding, newline="\r\n")
                    self.assertAlmostEqual(self.volume(f"marked.{suffix}", "-r", 30), 6)
                    self.assertEqual(self.said["warnings"], [])

    def test_z_is_up_whatever_the_proportions(self) -> None:
        for file, name in (("inches.step", "a.step"), ("inches.step", "a.STP"), ("inches.igs", "a.igs"),
                           ("inches.igs", "a.iges")):
            shutil.copy(PARTS / file, name)
            for up, shape in (("z", (10, 20, 30)), ("y", (10, 30, 20))):
                with self.subTest(name, up=up):
                    self.volume(name, "-r", 30, "--output-up", up)
                    self.assertEqual(tuple(np.ptp(np.argwhere(np.load("out.npy")), axis=0) + 1), shape)

    def test_parts_of_an_assembly_are_in_their_places(self):
        points = [[10, 0, 0], [0, 10, 0], [10, 0, 20], [0, 10, 20], [0, -10, 0], [10, 0, 10]]
        self.assertEqual(list(self.winding(PARTS / "assembly.step", points)), [1, 1, 1, 1, 0, 0])

    def test_construction_geometry_is_skipped_with_a_warning(self):
        self.assertAlmostEqual(self.volume(PARTS / "clutter.step", "-r", 10), 1000)
        self.assertIn("1 face of open sheets", self.said["warnings"][0])
        self.assertIn("1 loose curve", self.said["warnings"][1])

    def test_loose_faces_are_oriented_and_gaps_do_no_harm(self):
        for file in ("turned_faces.igs", "gap.step", "open_box.step"):
            with self.subTest(file):
                self.assertAlmostEqual(self.volume(PARTS / file, "-r", 20, "--bounds", -5, -5, -5, 15, 15, 15), 1000)
        self.assertAlmostEqual(self.winding(PARTS / "open_box.step", [[5, 5, 5]])[0], 1 - asin(0.5) / pi)

    def test_a_loose_bore_faces_into_its_hole(self):
        values = self.winding(PARTS / "loose_washer.step", [[0, 0, 4], [7.5, 0, 4], [0, -7.5, 1], [12, 0, 4]])
        np.testing.assert_allclose(values, [0, 1, 1, 0], atol=0.02)

    def test_curves_are_a_sketch(self):
        self.assertAlmostEqual(self.volume(CASES / "formats" / "cube_edges.step", "-r", 10), 1)
        self.assertEqual(len(self.report("loops", CASES / "formats" / "cube_edges.step")["loops"]), 6)

    def test_a_wireframe_has_each_edge_once_and_no_seam(self):
        self.assertEqual(self.report("loops", PARTS / "inches.step", "--wireframe")["curves"], 12)
        self.assertEqual(self.report("loops", PARTS / "oval_bar.step", "--wireframe")["curves"], 2)
        volume = self.volume(PARTS / "oval_bar.step", "--wireframe", "-r", 180)
        self.assertAlmostEqual(volume / (72 * pi), 1, delta=0.005)

    def test_damaged_files_are_refused_or_warned_of(self):
        text = (PARTS / "cross.step").read_text()
        for name, contents, cause in (("empty.step", "", "empty"), ("words.stp", "hello", "not a STEP file"),
                                      ("words.iges", "hello", "not an IGES file"),
                                      ("short.step", text[:len(text) // 2], "cut short")):
            Path(name).write_text(contents)
            self.assert_refused(run("info", name), cause)
            self.assertIn(name, run("info", name).stderr)
        Path("faulty.step").write_text(text.replace("CYLINDRICAL_SURFACE", "UNHEARD_OF_SURFACE", 1))
        outcome = run("info", "faulty.step")
        self.assertIn("parts may be missing", outcome.stdout + outcome.stderr)

    def test_faces_that_open_cascade_spoils_are_warned_of(self):
        self.assertIn("tangled at a pole", self.report("info", PARTS / "through_poles.step")["warnings"][0])
        self.assert_refused(run("info", PARTS / "oval_ring.igs"), "1 face that could not be converted")

    def test_a_missing_or_crashing_converter_is_named(self):
        shutil.copy(PROGRAM, "soapwire")
        command = ["./soapwire", "info", PARTS / "ball.step"]
        self.assert_refused(subprocess.run(command, capture_output=True, text=True), "soapwire-cad")
        Path("soapwire-cad").write_text("#!/bin/sh\nkill -SEGV $$\n")
        Path("soapwire-cad").chmod(0o755)
        self.assert_refused(subprocess.run(command, capture_output=True, text=True), "ball.step: Open CASCADE failed")

    def test_real_parts_are_closed_and_have_their_volumes(self):
        if not (DATA / "cad" / "index.tsv").exists():
            self.skipTest("the real data is not there")
        for row in csv.DictReader((DATA / "cad" / "index.tsv").read_text().splitlines(), delimiter="\t"):
            with self.subTest(row["name"]):
                file = DATA / "cad" / f"{row['name']}.step"
                facts = self.report("info", file)
                self.assertEqual((facts["surfaces"], facts["boundary_edges"]), (int(row["faces"]), 0))
                self.assertNotIn("may be", " ".join(facts["warnings"]))
                volume = float(row["volume"])
                self.report("voxelize", file, "-r", 128, "-o", "out.obj")
                self.assertAlmostEqual(mesh_volume(*read_mesh("out.obj")[:2]) / volume, 1, delta=0.002)

    def test_real_parts_are_the_same_through_iges(self):
        for file in sorted((DATA / "cad").glob("*.step"))[::4]:
            with self.subTest(file.name):
                subprocess.run([WRITER, file], check=True, capture_output=True)
                self.assertAlmostEqual(self.volume("copy.igs") / self.volume(file), 1, delta=1e-4)


if __name__ == "__main__":
    main()
