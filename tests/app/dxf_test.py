"""DXF drawings: what is hidden, flat arcs, closed splines and thickness. Answers are closed forms or ezdxf's."""

import math
from pathlib import Path

import ezdxf
import numpy as np
from ezdxf.math import closed_uniform_bspline

from command_line import CASES, CommandLineTest, main, run

READING = CASES / "reading"
POLYGON = [(0, 0, 0), (2, 0, 0), (3, 2, 1), (1, 3, 0), (-1, 2, 0)]
SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]


def distance_to_polyline(point, polyline):
    starts, steps = polyline[:-1], np.diff(polyline, axis=0)
    shares = np.clip(((point - starts) * steps).sum(axis=1) / (steps * steps).sum(axis=1), 0, 1)
    return np.linalg.norm(starts + shares[:, None] * steps - point, axis=1).min()


class DxfTest(CommandLineTest):
    def setUp(self):
        super().setUp()
        self.start_drawing()

    def start_drawing(self, version="R2010"):
        self.drawing = ezdxf.new(version)
        self.space = self.drawing.modelspace()

    def saved(self, form="asc"):
        self.drawing.saveas("drawing.dxf", fmt=form)
        return "drawing.dxf"

    def curves(self, path):
        """The curves as they were read, and the warnings."""
        warnings = self.report("convert", path, "--snap", 0, "-o", "read.curve")["warnings"]
        words = iter(Path("read.curve").read_text().split())
        curves = []
        for _ in range(int(next(words))):
            count, _, _ = (int(next(words)) for _ in range(3))
            curves.append(np.array([float(next(words)) for _ in range(3 * count)]).reshape(-1, 3))
        return curves, "\n".join(warnings)

    def assert_volume(self, path, volume, *options):
        report = self.report("voxelize", path, "-r", 96, "-o", "solid.npy", *options)
        self.assertAlmostEqual(report["volume"], volume, delta=0.02 * volume)
        return "\n".join(report["warnings"])

    def test_hidden_curves_are_left_out_and_counted(self):
        self.assertIn("12 hidden objects", self.assert_volume(READING / "dxf_layer_frozen.dxf", 1))
        self.assertIn("12 invisible objects", self.assert_volume(READING / "dxf_invisible.dxf", 1))

    def test_layers_hide_what_they_do_in_cad(self):
        for version, form in [("R2010", "asc"), ("R2010", "bin"), ("R12", "asc"), ("R12", "bin")]:
            self.start_drawing(version)
            self.drawing.layers.add("Off").off()
            self.drawing.layers.add("Frozen").freeze()
            self.drawing.layers.add("Locked").lock()
            inner, outer = self.drawing.blocks.new("inner"), self.drawing.blocks.new("outer")
            outer.add_blockref("inner", (0, 0))
            for x, layer in enumerate(["0", "oFF", "FROZEN", "locked", "unlisted"]):
                inner.add_line((x, 0, 0), (x, 0, 1), dxfattribs={"layer": layer})
                self.space.add_polyline3d([(x, -1, 0), (x, -1, 1)], dxfattribs={"layer": layer})
            for y, layer in enumerate(["Locked", "off", "frozen"]):
                self.space.add_blockref("outer", (0, y), dxfattribs={"layer": layer})
            curves, warnings = self.curves(self.saved(form))
            self.assertEqual({tuple(curve[0][:2]) for curve in curves},
                             {(0, -1), (3, -1), (4, -1), (0, 0), (3, 0), (4, 0), (3, 1), (4, 1)})
            self.assertEqual(warnings, "drawing.dxf: skipped 8 hidden objects on layers that are off or frozen")

    def test_a_block_on_a_visible_layer_shows_though_layer_0_is_frozen(self):
        self.drawing.layers.get("0").freeze()
        self.drawing.blocks.new("part").add_line((0, 0), (1, 0))
        self.space.add_line((0, 1), (1, 1))
        self.assert_refused(run("info", self.saved()), "off or frozen")
        self.space.add_blockref("part", (0, 2), dxfattribs={"layer": "shown"})
        self.space.add_blockref("part", (0, 3), dxfattribs={"layer": "marked"})
        # Not every version of ezdxf writes group 60, which makes an entity invisible.
        path = Path(self.saved())
        path.write_text(path.read_text().replace("\nmarked\n", "\nshown\n60\n1\n"))
        self.assertEqual([curve[0][1] for curve in self.curves(path)[0]], [2])

    def test_invisible_edges_of_faces_are_left_out(self):
        report = self.report("info", READING / "dxf_3dface_hidden_edges.dxf", "--wireframe")
        self.assertEqual(report["curves"], 12)
        self.assertIn("skipped 12 invisible face edges", report["warnings"][0])
        self.assert_volume(READING / "dxf_3dface_hidden_edges.dxf", 1, "--wireframe")

    def test_a_flat_arc_is_a_cube_s_edge(self):
        self.assert_volume(READING / "dxf_flat_arc.dxf", 1)

    def test_arcs_end_where_ezdxf_ends_them(self):
        for radius, start, end in [(1e6, 359.99997, 0.00003), (1e6, -0.00003, 0.00003), (1e8, 45, 45.000001),
                                   (1, 0, 360), (1, 360, 0), (1, -180, 180), (1, 30, 29)]:
            self.start_drawing()
            arc = self.space.add_arc((0, 0), radius, start, end)
            (curve,), _ = self.curves(self.saved())
            length = radius * math.radians(ezdxf.math.arc_angle_span_deg(start, end))
            self.assertAlmostEqual(np.linalg.norm(np.diff(curve, axis=0), axis=1).sum() / length, 1, delta=1e-3)
            np.testing.assert_allclose(curve[[0, -1]], [arc.start_point.xyz, arc.end_point.xyz], rtol=0, atol=1e-6)

    def test_an_arc_without_length_is_no_circle(self):
        self.space.add_line((0, 0), (1, 0))
        self.space.add_arc((0, 0), 5, 30, 30)
        self.space.add_arc((0, 0), 6, 0, 0)
        self.space.add_ellipse((0, 0), (7, 0), 0.5, 1, 1)
        curves, warnings = self.curves(self.saved())
        self.assertEqual(len(curves), 1)
        self.assertIn("3 curves with no length", warnings)

    def test_a_rounded_whole_ellipse_is_closed(self):
        for end in (6.28318, 6.28319):
            self.start_drawing()
            self.space.add_ellipse((0, 0), (2, 0), 0.5, 0, end)
            (curve,), _ = self.curves(self.saved())
            np.testing.assert_array_equal(curve[0], curve[-1])
            np.testing.assert_allclose(np.ptp(curve, axis=0), (4, 2, 0), atol=0.01)

    def test_bulges_may_be_tiny_or_lie_on_a_repeated_vertex(self):
        corners = [(0, 0, 1e-12), (1, 0, 0.7), (1, 0, 2e-7), (1, 1, -1e-6), (0, 1, 0), (0, 0, 1)]
        self.space.add_lwpolyline(corners, format="xyb", close=True)
        (curve,), _ = self.curves(self.saved())
        self.assertAlmostEqual(np.linalg.norm(np.diff(curve, axis=0), axis=1).sum(), 4, delta=1e-6)

    def test_a_bare_periodic_control_polygon_is_wrapped(self):
        (curve,), warnings = self.curves(READING / "dxf_closed_spline.dxf")
        np.testing.assert_array_equal(curve[0], curve[-1])
        self.assertIn("closed the gap in 1 spline", warnings)
        weights = [1, 2, 1, 3, 1]
        exact = closed_uniform_bspline(POLYGON, 4, weights)
        for knots in ([], [0, 0, 0, 0, 1, 2, 2, 2, 2], range(6), range(9), range(12)):
            self.start_drawing()
            spline = self.space.add_spline(dxfattribs={"flags": 7})
            spline.control_points, spline.weights, spline.knots = POLYGON, weights, knots
            (curve,), _ = self.curves(self.saved())
            np.testing.assert_array_equal(curve[0], curve[-1])
            for point in exact.points(np.linspace(exact.knots()[3], exact.knots()[exact.count], 40)):
                self.assertLess(distance_to_polyline(np.array(point.xyz), curve), 2e-3)

    def test_a_closed_spline_keeps_the_shape_that_its_knots_define(self):
        for points, flags, has_gap in [(POLYGON + POLYGON[:1], 3, False), (POLYGON, 1, True)]:
            self.start_drawing()
            spline = self.space.add_open_spline(points)
            spline.dxf.flags = flags
            (curve,), warnings = self.curves(self.saved())
            np.testing.assert_array_equal(curve[0], curve[-1])
            self.assertEqual("closed the gap" in warnings, has_gap)
            for point in spline.construction_tool().approximate(40):
                self.assertLess(distance_to_polyline(np.array(point.xyz), curve), 2e-3)

    def test_closed_fit_points_on_a_circle_give_that_circle(self):
        ring = [(math.cos(i * math.pi / 6), math.sin(i * math.pi / 6), 0) for i in range(12)]
        for points, flags in [(ring, 1), (ring, 2), (ring + ring[:1], 3), (ring + [(1 + 1e-7, 0, 0)], 3)]:
            self.start_drawing()
            self.space.add_spline(points, dxfattribs={"flags": flags})
            (curve,), _ = self.curves(self.saved())
            np.testing.assert_array_equal(curve[0], curve[-1])
            np.testing.assert_allclose(np.linalg.norm(curve, axis=1), 1, atol=1e-3)

    def test_thickness_makes_a_prism(self):
        self.assertEqual(self.assert_volume(READING / "dxf_thickness.dxf", 1), "")
        self.space.add_circle((0, 0), 1, dxfattribs={"thickness": 3})
        self.assert_volume(self.saved(), 3 * math.pi)
        self.start_drawing()
        self.space.add_arc((0, 0), 1, 0, 180, dxfattribs={"thickness": -2})
        self.space.add_line((-1, 0), (1, 0), dxfattribs={"thickness": -2})
        self.assert_volume(self.saved(), math.pi)

    def test_an_extruded_outline_inside_another_cuts_a_hole(self):
        self.space.add_lwpolyline(SQUARE, close=True, dxfattribs={"thickness": 1})
        self.space.add_circle((0.5, 0.5), 0.2, dxfattribs={"thickness": 1})
        self.assertEqual(self.assert_volume(self.saved(), 1 - 0.04 * math.pi), "")

    def test_thickness_follows_the_extrusion_direction_and_the_insert(self):
        block = self.drawing.blocks.new("wall")
        block.add_lwpolyline(SQUARE, close=True, dxfattribs={"thickness": 2, "extrusion": (0, 0, -1)})
        self.space.add_blockref("wall", (0, 0, 1), dxfattribs={"zscale": 3})
        points = np.vstack(self.curves(self.saved())[0])
        np.testing.assert_allclose([points.min(axis=0), points.max(axis=0)], [(-1, 0, -5), (0, 1, 1)], atol=1e-12)

    def test_thickness_that_cannot_apply_gets_a_warning(self):
        self.space.add_polyline3d(POLYGON, dxfattribs={"thickness": 2})
        curves, warnings = self.curves(self.saved())
        self.assertEqual(len(curves), 1)
        self.assertIn("ignored the thickness of 1 object", warnings)


main()
