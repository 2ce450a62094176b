"""The meshes of DXF drawings, as ezdxf writes them. Volumes are closed forms."""

import math
from pathlib import Path

import ezdxf
from ezdxf.render import forms

from command_line import CASES, CommandLineTest, main, run
from sketches import box

FORMATS = CASES / "formats"


class DxfMeshesTest(CommandLineTest):
    def setUp(self):
        super().setUp()
        self.drawing = ezdxf.new("R2010")
        self.space = self.drawing.modelspace()

    def saved(self, form="asc"):
        self.drawing.saveas("drawing.dxf", fmt=form)
        return "drawing.dxf"

    def assert_volume(self, path, volume, *options, delta=1e-9):
        report = self.report("voxelize", path, "--voxel-size", 1 / 32, *options, "-o", "solid.npy")
        self.assertAlmostEqual(report["volume"], volume, delta=delta)
        return "\n".join(report["warnings"])

    def test_cubes_of_faces_and_of_a_polyface_mesh(self):
        for name in ("cube_3dface.dxf", "cube_polyface.dxf"):
            self.assertEqual(self.assert_volume(FORMATS / name, 1), "")
            self.assertEqual(self.report("info", FORMATS / name, "--wireframe")["curves"], 12)

    def test_every_kind_in_a_mirrored_block_faces_outwards(self):
        block = self.drawing.blocks.new("cubes")
        forms.cube(center=False).render_mesh(block)
        forms.cube(center=False).translate(0, 2, 0).render_polyface(block)
        forms.cube(center=False).translate(0, 4, 0).render_3dfaces(block)
        self.space.add_blockref("cubes", (0, 0, 0))
        self.space.add_blockref("cubes", (4, 0, 0), {"xscale": -2})
        for form in ("asc", "bin"):
            self.assertEqual(self.assert_volume(self.saved(form), 9), "")

    def test_a_polygon_mesh_closes_both_ways(self):
        mesh = self.space.add_polymesh((6, 4))
        for i in range(6):
            for j, (radius, z) in enumerate([(1, 0), (2, 0), (2, 1), (1, 1)]):
                angle = i * math.pi / 3
                mesh.set_mesh_vertex((i, j), (radius * math.cos(angle), radius * math.sin(angle), z))
        self.assertEqual(self.report("info", self.saved())["triangles"], 2 * 5 * 3)
        mesh.close(True, True)
        self.assert_volume(self.saved(), 1.5 * math.sqrt(3) * (4 - 1), delta=0.1)

    def test_a_concave_face_is_not_folded(self):
        outline = [(2, 1), (1, 1), (1, 2), (0, 2), (0, 0), (2, 0)]
        with self.space.add_mesh().edit_data() as data:
            data.add_face([(x, y, 0) for x, y in outline])
        self.report("surface", self.saved(), "-o", "face.obj")
        rows = [line.split() for line in Path("face.obj").read_text().splitlines()]
        points = [complex(float(row[1]), float(row[2])) for row in rows if row[0] == "v"]
        triangles = [[points[int(word.split("/")[0]) - 1] for word in row[1:]] for row in rows if row[0] == "f"]
        self.assertAlmostEqual(sum(abs(((b - a).conjugate() * (c - a)).imag) / 2 for a, b, c in triangles), 3)

    def test_smoothing_is_not_applied_and_a_warning_says_so(self):
        forms.cube().render_mesh(self.space).dxf.subdivision_levels = 2
        self.assertIn("unsmoothed faces of 1 MESH", self.assert_volume(self.saved(), 1))

    def test_a_negative_index_hides_an_edge(self):
        text = (FORMATS / "cube_polyface.dxf").read_text()
        Path("hidden.dxf").write_text(text.replace("71\n1\n72\n4", "71\n-1\n72\n4").replace("71\n4\n", "71\n-4\n"))
        self.assert_volume("hidden.dxf", 1)
        self.assertEqual(self.report("convert", "hidden.dxf", "--wireframe", "--snap", 0, "-o", "a.obj")["curves"], 11)

    def test_curves_come_before_faces_even_if_those_are_damaged(self):
        mesh = forms.cube(center=False).scale(2, 1, 1).render_polyface(self.space)
        for start, end in box((0, 0, 0), (1, 1, 1)):
            self.space.add_line(start, end)
        self.assertIn("skipped 12 triangles", self.assert_volume(self.saved(), 1))
        self.assert_volume(self.saved(), 2, "--mesh")
        mesh.vertices[-1].dxf.vtx1 = 9
        self.assertIn("a face uses vertex 9", self.assert_volume(self.saved(), 1))
        self.assert_refused(run("info", self.saved(), "--mesh"), "a face uses vertex 9, and the mesh has 8 vertices")

    def test_a_stray_line_gives_way_to_faces_except_in_a_sketch(self):
        forms.cube().render_mesh(self.space)
        self.space.add_line((0, 0, 0), (5, 0, 0))
        self.assertIn("skipped 1 curve with no loop", self.assert_volume(self.saved(), 1))
        self.assertEqual(self.report("convert", self.saved(), "-o", "line.obj")["curves"], 1)

    def test_wrong_counts_are_refused(self):
        for entity, cause in [("POLYLINE 70 16 71 2 72 2 0 VERTEX 10 1 0 SEQEND", "2 x 2 has 1 vertex"),
                              ("MESH 92 1 10 0 93 4 90 3 90 0 94 0", "list of faces is cut short"),
                              ("MESH 92 1 10 0 93 4 90 3 90 0 90 0 90 1", "uses vertex 1")]:
            Path("bad.dxf").write_text(f"0 SECTION 2 ENTITIES 0 {entity} 0 ENDSEC".replace(" ", "\n"))
            outcome = run("info", "bad.dxf")
            self.assert_refused(outcome, cause)
            self.assertIn("bad.dxf:6: ", outcome.stderr)

    def test_the_header_names_the_unit(self):
        forms.cube().render_mesh(self.space)
        units = ezdxf.units
        for code, symbol in [(0, None), (units.IN, "in"), (units.FT, "ft"), (units.MM, "mm"), (units.CM, "cm"),
                             (units.M, "m"), (units.KM, None)]:
            self.drawing.units = code
            for form in ("asc", "bin"):
                report = self.report("info", self.saved(form))
                self.assertEqual((report["unit"], len(report["warnings"])), (symbol, code == units.KM))


main()
