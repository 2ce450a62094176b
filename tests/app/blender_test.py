"""Files as Blender writes them, and outputs turned upright for it. cases/blender/make_files.py made the inputs."""

import json
from pathlib import Path

import numpy as np

from command_line import CASES, CommandLineTest, main, run

BLENDER, READING = CASES / "blender", CASES / "reading"
UNTICK = 'untick "Curves as NURBS"'
# The corners of the tetrahedron in Blender's own coordinates, where z is up, and as its OBJ export has them.
Z_UP = np.array([(1, 2, 3), (2, 2, 3), (1, 4, 3), (1, 2, 6)], float)
Y_UP = np.array([(1, 3, -2), (2, 3, -2), (1, 3, -4), (1, 6, -2)], float)


def read_obj(path):
    """Returns the vertices of an OBJ file, and the points of each of its lines."""
    rows = [line.split() for line in Path(path).read_text().splitlines() if line]
    vertices = np.array([row[1:4] for row in rows if row[0] == "v"], float)
    return vertices, [vertices[[int(word) - 1 for word in row[1:]]] for row in rows if row[0] == "l"]


def read_stl(path):
    """Returns the corners of a binary STL file's triangles, with shape (n, 3, 3)."""
    facet = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
    return np.fromfile(path, facet, offset=84)["corners"].astype(float)


def distance(point, polyline):
    start, step = polyline[:-1], np.diff(polyline, axis=0)
    along = np.clip(((point - start) * step).sum(1) / (step * step).sum(1), 0, 1)
    return np.linalg.norm(start + along[:, None] * step - point, axis=1).min()


def corners(points):
    return sorted({tuple(point) for point in np.round(np.reshape(points, (-1, 3)), 5).tolist()})


class NurbsTest(CommandLineTest):
    def curves(self, path):
        """Returns the curves that soapwire reads from a file, and its warnings as one text."""
        report = self.report("convert", path, "--snap", 0, "--tolerance", 1e-5, "-o", "curves.obj")
        return read_obj("curves.obj")[1], " ".join(report["warnings"])

    def assert_follows_blender(self, curves, answer):
        splines = json.loads((BLENDER / answer).read_text())
        self.assertEqual(len(curves), len(splines))
        for number, (curve, points) in enumerate(zip(curves, map(np.array, splines))):
            with self.subTest(spline=number):
                self.assertLess(max(distance(point, curve) for point in points), 1e-3)
                if not np.array_equal(curve[0], curve[-1]):
                    ends = curve[[0, -1]]
                    self.assertLess(min(abs(points[[0, -1]] - way).max() for way in (ends, ends[::-1])), 1e-3)

    def test_every_order_follows_blenders_curve_in_both_exporters(self):
        for name in ("smooth.obj", "smooth_legacy.obj"):
            curves, warnings = self.curves(BLENDER / name)
            self.assert_follows_blender(curves, "smooth.json")
            self.assertEqual(sum(np.array_equal(curve[0], curve[-1]) for curve in curves), 8)
            self.assertIn("25 NURBS curves", warnings)

    def test_straight_splines_are_certain_and_need_no_warning(self):
        curves, warnings = self.curves(BLENDER / "straight.obj")
        self.assert_follows_blender(curves, "straight.json")
        self.assertEqual(warnings, "")

    def test_what_the_export_loses_is_warned_of(self):
        for name in ("weighted.obj", "bezier_knots.obj", "cyclic_endpoint.obj"):
            self.assertIn(UNTICK, self.curves(BLENDER / name)[1])

    def test_a_circle_is_refused_and_the_advice_works(self):
        self.assert_refused(run("info", BLENDER / "circle.obj"), UNTICK)
        edges, warnings = self.curves(BLENDER / "circle_unticked.obj")
        np.testing.assert_allclose(np.linalg.norm(np.concatenate(edges) - (1, 3, -2), axis=1), 1, atol=1e-4)
        self.assertEqual(warnings, "")

    def test_true_knots_without_weights_get_a_warning(self):
        self.assertIn(UNTICK, self.curves(READING / "blender5_nurbs_circle.obj")[1])
        unsigned = (READING / "blender5_nurbs_circle.obj").read_text().replace("# Blender", "# Another program")
        Path("unsigned.obj").write_text(unsigned)
        self.assertEqual(self.curves("unsigned.obj")[1], "")

    def test_a_spline_of_one_point_is_skipped_and_keeps_its_number(self):
        report = self.report("loops", BLENDER / "stray_point.obj")
        self.assertIn("skipped 1 one-point curve", report["warnings"][0])
        self.assertEqual(report["loops"][0]["sources"], [1])

    def test_the_files_that_were_misread(self):
        (curve,), _ = self.curves(READING / "obj_blender_order4_endpoint.obj")
        self.assertAlmostEqual(curve[:, 1].max(), 2.193, delta=2e-3)
        # Five points of order 5 make a Bezier curve, whose middle weighs them as 1 4 6 4 1.
        (curve,), _ = self.curves(READING / "obj_blender_order5_path.obj")
        self.assertLess(distance(np.array([17, 28, 0]) / 16, curve), 1e-4)
        self.assertEqual(corners(curve[[0, -1]]), [(0, 0, 0), (3, 2, 0)])
        # A uniform quadratic curve touches the middle of each side of its control polygon.
        (curve,), _ = self.curves(READING / "obj_blender_order3_cyclic.obj")
        for middle in ((0, 0.5, 0), (0.5, 2, 0), (1.5, 2, 0), (1, 0.5, 0)):
            self.assertLess(distance(np.array(middle), curve), 1e-4)
        np.testing.assert_array_equal(curve[0], curve[-1])
        (curve,), _ = self.curves(READING / "obj_blender_poly.obj")
        self.assertEqual(corners(curve[[0, -1]]), [(0, 0, 0), (0, 1, 0)])

    def test_the_valid_knots_of_another_program_are_kept(self):
        text = (READING / "obj_blender_order4_endpoint.obj").read_text()
        Path("other.obj").write_text(text.replace("# Blender 3.4.1", "# Blender users: import with y up"))
        (curve,), warnings = self.curves("other.obj")
        # At the knot 0.5, between the knots 0.4 and 0.6, the three middle points weigh 1/12, 10/12 and 1/12.
        self.assertLess(distance(np.array([2, 15 / 12, 0]), curve), 1e-4)
        self.assertEqual(warnings, "")


class MeshTest(CommandLineTest):
    def test_an_export_that_dropped_the_edges_says_what_to_do(self):
        for path in (READING / "blender_edges_default.ply", BLENDER / "edges.ply", BLENDER / "edges.stl"):
            outcome = run("info", path)
            self.assert_refused(outcome, "export dropped")
            self.assertIn("Wavefront OBJ", outcome.stderr)

    def test_edges_beside_a_face_get_advice_that_works(self):
        words = ("voxelize", READING / "blender_edges_one_face.obj", "-r", 48, "-o", "a.npy")
        self.assertIn("--wireframe", self.report(*words)["warnings"][0])
        self.assertAlmostEqual(self.report(*words, "--wireframe")["volume"], 6)

    def test_a_bare_remark_in_a_ply_header_is_skipped_with_a_warning(self):
        report = self.report("info", READING / "ply_bare_header_line.ply")
        self.assertEqual(report["triangles"], 1)
        self.assertIn("1 unknown header line", report["warnings"][0])

    def test_a_damaged_ply_header_is_still_refused(self):
        text = (READING / "ply_bare_header_line.ply").read_text()
        for right, wrong in (("property float y", "proprety float y"), ("element face", "elemnt face"),
                             ("end_header\n", "")):
            Path("a.ply").write_text(text.replace(right, wrong))
            self.assert_refused(run("info", "a.ply"), "does not belong in a PLY header")


class UpAxisTest(CommandLineTest):
    def up_axis(self, path, *options):
        self.report("convert", path, "-o", "a.soapwire", *options)
        return json.loads(Path("a.soapwire").read_text())["settings"]["up"]

    def test_the_header_says_which_axis_is_up(self):
        self.assertEqual(self.up_axis(READING / "blender_upright_slim_cone.obj"), "y")
        self.assertEqual(self.up_axis(READING / "blender_upright_cone.ply"), "z")
        self.assertEqual(self.up_axis(READING / "blender_upright_cone.ply", "--up", "y"), "y")

    def test_every_format_comes_back_as_blender_has_it(self):
        for name in ("edges.obj", "tetrahedron.obj", "tetrahedron.ply", "tetrahedron.stl"):
            for axis, expected in (("z", Z_UP), ("y", Y_UP)):
                with self.subTest(name=name, axis=axis):
                    self.report("surface", BLENDER / name, "-o", "a.stl", "--output-up", axis)
                    triangles = read_stl("a.stl")
                    self.assertLessEqual(set(corners(expected)), set(corners(triangles)))
                    self.assertAlmostEqual(np.linalg.det(triangles).sum() / 6, 1, places=4)

    def test_convert_turns_only_on_request(self):
        for options, expected in (((), Y_UP), (("--output-up", "y"), Y_UP), (("--output-up", "z"), Z_UP),
                                  (("--up", "z", "--output-up", "z"), Y_UP)):
            self.report("convert", BLENDER / "edges.obj", "-o", "a.obj", *options)
            self.assertEqual(corners(read_obj("a.obj")[0]), corners(expected))

    def test_a_turned_project_remembers_its_up_axis(self):
        self.assertEqual(self.up_axis(BLENDER / "edges.obj", "--output-up", "z"), "z")
        for axis, expected in (("z", Z_UP), ("y", Y_UP)):
            self.report("convert", "a.soapwire", "-o", "a.obj", "--output-up", axis)
            self.assertEqual(corners(read_obj("a.obj")[0]), corners(expected))

    def test_a_solid_stands_upright(self):
        self.report("voxelize", READING / "blender_edges.obj", "-r", 24, "-o", "a.stl", "--output-up", "z")
        points = read_stl("a.stl").reshape(-1, 3)
        np.testing.assert_allclose([points.min(0), points.max(0)], [(10, 20, 30), (11, 22, 33)], atol=0.02)

    def test_a_volume_and_its_bounds_turn_together(self):
        sketch = BLENDER / "edges.obj"
        region = ("--voxel-size", 0.0625, "--bounds", 1, 3, -3.5, 2, 5, -2)
        for command in (("voxelize", sketch), ("intersect", sketch, BLENDER / "tetrahedron.obj")):
            self.assertGreater(self.report(*command, *region, "-o", "plain.npy")["inside"], 1000)
            report = self.report(*command, *region, "-o", "turned.npy", "--output-up", "z")
            self.assertEqual(report["origin"], [1, 2, 3])
            np.testing.assert_array_equal(np.load("turned.npy"), np.rot90(np.load("plain.npy"), axes=(1, 2)))

    def test_only_y_and_z_can_be_up(self):
        self.assert_refused(run("convert", BLENDER / "edges.obj", "-o", "a.obj", "--output-up", "x"), "--output-up", 2)


if __name__ == "__main__":
    main()
