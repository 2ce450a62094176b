"""`solidify` and its options, against closed forms."""

import json
from math import pi
from pathlib import Path

import numpy as np
from command_line import CASES, CommandLineTest, main, run
from sketches import box, genus, is_closed_manifold, mesh_volume, read_mesh, ring, write_obj

THIN, FACING = CASES / "thin", CASES / "facing"
SQUARE = np.array([[0, 0, 0], [1, 0, 0], [1, 0.8, 0.6], [0, 0.8, 0.6], [0, 0, 0]])


def ball(radius):
    return 4 * pi / 3 * radius**3


def rings():
    return write_obj("rings.obj", [ring((0, 0, 0), 1, normal) for normal in np.eye(3)])


def cube_faces(name, cubes):
    """Writes cubes, each as its low corner, its edge and whether it faces outwards."""
    lines = []
    for number, (low, edge, outwards) in enumerate(cubes):
        lines += ["v {} {} {}".format(*(low + edge * np.array([i >> 2, i >> 1 & 1, i & 1]))) for i in range(8)]
        for face in ([1, 2, 4, 3], [5, 7, 8, 6], [1, 5, 6, 2], [3, 4, 8, 7], [1, 3, 7, 5], [2, 6, 8, 4]):
            lines.append("f " + " ".join(str(8 * number + i) for i in face[::1 if outwards else -1]))
    Path(name).write_text("\n".join(lines))
    return name


class SolidifyTest(CommandLineTest):
    def mesh(self, *words):
        """The closed mesh that a command writes. Its report is kept as `self.said`."""
        self.said = self.report(*words, "-o", "out.obj", *(() if "--voxel-size" in words else ("-r", 128)))
        vertices, triangles, _ = read_mesh("out.obj")
        self.assertTrue(is_closed_manifold(triangles))
        return vertices, triangles

    def assert_volume(self, truth, share, *words):
        self.assertAlmostEqual(mesh_volume(*self.mesh(*words)) / truth, 1, delta=share)

    def warnings(self, *words):
        return " ".join(self.report(*words, "-o", "out.vdb")["warnings"])

    def test_thick_parts_do_not_change(self):
        for sketch in (write_obj("cube.obj", box((0, 0, 0), (1, 1, 1))), rings()):
            self.report("solidify", sketch, "--thickness", 0.1, "-r", 64, "-o", "thick.npy")
            self.report("voxelize", sketch, "--surface", "smooth", "-r", 64, "-o", "plain.npy")
            self.assertTrue(np.array_equal(np.load("thick.npy"), np.load("plain.npy")))

    def test_a_sheet_and_a_rod_get_round_edges(self):
        self.assert_volume(0.1 + 2 * pi * 0.05**2 + ball(0.05), 0.01,
                           "solidify", write_obj("sheet.obj", [SQUARE]), "--thickness", 0.1)
        self.assert_volume(3 * pi * 0.1**2 + ball(0.1), 0.02,
                           "solidify", write_obj("rod.obj", [np.array([[0, 0, 0], [1, 2, 2]])]), "--thickness", 0.2)

    def test_shell_and_offset(self):
        self.assert_volume(ball(1) - ball(0.9), 0.02, "solidify", rings(), "--shell", 0.1)
        self.assert_volume(ball(1.2), 0.02, "solidify", rings(), "--offset", 0.2)
        self.assert_volume(ball(0.8), 0.02, "solidify", rings(), "--offset", -0.2)

    def test_a_hollow_vase_is_open_at_the_top(self):
        vertices, triangles = self.mesh("solidify", THIN / "open_vase.obj", "--shell", 0.05)
        self.assertAlmostEqual(mesh_volume(vertices, triangles) / (21.9 * 0.05), 1, delta=0.05)
        # A closed hollow would have two surfaces, for which Euler's formula gives -1.
        self.assertEqual(genus(triangles), 0)

    def test_thin_things_are_kept_or_reported(self):
        sizes = {"body_with_thin_fin.stl": 0.05, "ribbon_stroke.obj": 0.02, "nearly_flat_loop.obj": 0.08}
        for name, size in sizes.items():
            with self.subTest(name):
                self.assertRegex(self.warnings("voxelize", THIN / name, "--voxel-size", size),
                                 r"missing from the solid, as around \(.*--thickness")
                self.mesh("solidify", THIN / name, "--voxel-size", size)
                self.assertEqual((self.said["pieces"], self.said["lost"], self.said["warnings"]), (1, 0, []))

    def test_lost_is_the_share_of_the_length(self):
        sketch = write_obj("mast.obj", [*box((0, 0, 0), (1, 1, 1)), np.array([[1, 1, 1], [1, 1, 4]])])
        self.assertAlmostEqual(self.report("voxelize", sketch, "-o", "out.vdb")["lost"], 3 / 15, delta=0.01)
        vertices, _ = self.mesh("solidify", sketch)
        self.assertGreater(vertices[:, 2].max(), 4)
        self.assertEqual(self.said["pieces"], 1)

    def test_specks_are_dropped_and_counted(self):
        speck = np.array([[1.5, 0.5, 0.5], [1.51, 0.5, 0.5]])
        self.mesh("solidify", write_obj("specked.obj", [*box((0, 0, 0), (1, 1, 1)), speck]))
        self.assertEqual(self.said["pieces"], 1)
        self.assertIn("1 stray speck", " ".join(self.said["warnings"]))

    def test_paint_becomes_one_filled_body(self):
        self.assert_volume(4.19, 0.15, "solidify", THIN / "thickly_painted_ball.obj")
        self.assertEqual(self.said["pieces"], 1)

    def test_a_dense_network_with_gaps_is_not_paint(self):
        steps = np.linspace(0, 1, 9)
        lines = [np.roll([[a, b, side], [a, b + 0.125, side]], axis, 1) for axis in range(3) for side in (0, 1)
                 for a in steps[1:-1] for b in steps[:-1]]
        lines += [np.roll([[b, a, side], [b + 0.125, a, side]], axis, 1) for axis in range(3) for side in (0, 1)
                  for a in steps[1:-1] for b in steps[:-1]]
        gapped = [line + 0.03 * (line[::-1] - line) for line in lines]
        self.report("solidify", write_obj("grid.obj", gapped + box((0, 0, 0), (1, 1, 1))), "-r", 32, "-o", "a.soapwire")
        self.assertNotIn('"paint"', Path("a.soapwire").read_text())

    def test_faces_are_turned_outwards(self):
        for name, volume in (("cube_double_sided.obj", 1), ("cube_two_faces_flipped.obj", 1), ("inside_out.stl", 1),
                             ("block_and_mirrored_peg.obj", 9)):
            with self.subTest(name):
                self.assert_volume(volume, 1e-4, "solidify", FACING / name)
                said = self.warnings("voxelize", FACING / name)
                self.assertIn("--orient", said)
                self.assertNotIn("thin", said)
        self.assert_volume(9, 1e-4, "union", FACING / "block.obj", FACING / "mirrored_peg.obj", "--orient")
        self.assert_volume(1, 1e-4, "voxelize", FACING / "inside_out.stl", "--fill", "nonzero")

    def test_a_cavity_stays_a_cavity(self):
        for outwards in (True, False):
            self.assert_volume(26, 1e-4, "solidify", cube_faces("hollow.obj", [(0, 3, outwards), (1, 1, not outwards)]))

    def test_a_bubble_is_filled(self):
        bubbly = cube_faces("bubbly.obj", [(0, 3, True), (1, 0.05, False)])
        self.assert_volume(27, 1e-6, "solidify", bubbly)
        self.assert_volume(27 - 0.05**3, 1e-6, "solidify", bubbly, "--thickness", 0)

    def test_a_burr_on_an_edge_gets_no_bead(self):
        with open(cube_faces("burred.obj", [(0, 1, True)]), "a") as file:
            file.write("\nv 1 0.4 1\nv 1.003 0.5 1\nv 1 0.6 1\nf 9 10 11\nf 11 10 9\n")
        vertices, _ = self.mesh("solidify", "burred.obj", "--thickness", 0.1)
        self.assertLess(vertices.max(), 1.005)

    def test_advice_does_not_name_the_command_that_is_running(self):
        said = self.warnings("solidify", rings(), "--shell", 1e-4, "-r", 32)
        self.assertIn("--shell", said)
        self.assertNotIn("solidify", said)

    def test_a_drilled_block_has_few_triangles_and_exact_corners(self):
        block = write_obj("block.obj", box((0, 0, 0), (40, 30, 20)))
        drill = write_obj("drill.obj", [ring((20, 15, -5), 5), ring((20, 15, 25), 5)])
        vertices, triangles = self.mesh("subtract", block, drill, "--solidify")
        self.assertLess(len(triangles), 2000)
        self.assertEqual(genus(triangles), 1)
        self.assertAlmostEqual(mesh_volume(vertices, triangles) / (24000 - 500 * pi), 1, delta=5e-4)
        for corner in np.vstack(box((0, 0, 0), (40, 30, 20))):
            self.assertLess(np.linalg.norm(vertices - corner, axis=1).min(), 1e-3)

    def test_simplify_stays_within_its_distance(self):
        whole = len(self.mesh("solidify", rings(), "--simplify", 0)[1])
        vertices, triangles = self.mesh("solidify", rings(), "--simplify", 0.01)
        self.assertLess(len(triangles), whole / 20)
        # The smooth ball itself is within 0.003 of the sphere.
        self.assertGreater(np.linalg.norm(vertices[triangles].mean(axis=1), axis=1).min(), 1 - 0.013)

    def test_fit_comes_before_other_lengths(self):
        cube = write_obj("cube.obj", box((0, 0, 0), (1, 1, 0.5)))
        self.assert_volume(50 * 50 * 25 - 46 * 46 * 21, 1e-3, "solidify", cube, "--fit", 50, "--shell", 2)

    def test_layer_height(self):
        said = self.report("voxelize", write_obj("cube.obj", box((0, 0, 0), (1, 1, 1))), "--voxel-size", 0.1,
                           "--layer-height", 0.025, "-o", "out.npy")
        self.assertEqual(np.load("out.npy").shape, (10, 10, 40))
        self.assertAlmostEqual(said["volume"], 1)

    def test_a_project_keeps_its_options_and_they_come_first(self):
        self.report("solidify", write_obj("sheet.obj", [SQUARE]), "--thickness", 0.2, "-r", 40, "-o", "a.soapwire")
        self.assertEqual(json.loads(Path("a.soapwire").read_text())["scene"]["children"][0]["solid"]["thickness"], 0.2)
        for command in ("voxelize", "solidify"):
            said = self.report(command, "a.soapwire", "-o", "out.vdb")
            self.assertEqual(max(said["shape"]), 40)
            self.assertAlmostEqual(said["volume"], 0.2 + 2 * pi * 0.01 + ball(0.1), delta=0.01)

    def test_bad_values_are_named(self):
        for option, value in (("--thickness", -1), ("--thickness", "thick"), ("--shell", "nan"), ("--fill", "all"),
                              ("--fit", 0), ("--layer-height", 0), ("--strokes", "ink"), ("--simplify", -2)):
            self.assert_refused(run("solidify", rings(), option, value, "-o", "out.stl"), option, 2)


if __name__ == "__main__":
    main()
