"""No part of a solid is lost or swollen without a word, whatever else is in the scene."""

import resource
from math import pi
from pathlib import Path

import numpy as np
from command_line import CASES, CommandLineTest, main, run
from sketches import box, mesh_volume, read_mesh, ring, wobbly, write_obj

FAULTS = CASES / "faults"
BLOCK = FAULTS / "block100.obj"


def dash(start, length):
    return np.array([start, np.add(start, (0, length, 0))], float)


class BooleansTest(CommandLineTest):
    def test_a_small_cavity_that_is_subtracted_stays(self):
        self.report("subtract", BLOCK, FAULTS / "small_inside.obj", "--solidify", "-o", "out.obj")
        self.assertAlmostEqual(mesh_volume(*read_mesh("out.obj")[:2]), 100**3 - 1.5**3, delta=0.1)

    def test_a_small_operand_stays_in_voxels_field_and_mesh(self):
        words = ("union", BLOCK, FAULTS / "small_outside.obj", "--solidify", "-r", 128)
        for output in (("voxels.npy",), ("field.npy", "--field"), ("mesh.stl",)):
            self.assertEqual(self.report(*words, "-o", *output)["pieces"], 2)
        self.assertTrue(np.array_equal(np.load("voxels.npy") > 0, np.load("field.npy") >= 0.5))

    def test_a_boolean_is_the_set_operation_on_shapes_without_their_bubbles(self):
        corners = np.array([[i >> 2, i >> 1 & 1, i & 1] for i in range(8)])
        faces = np.array([[1, 2, 4, 3], [5, 7, 8, 6], [1, 5, 6, 2], [3, 4, 8, 7], [1, 3, 7, 5], [2, 6, 8, 4]])
        with open("bubbly.obj", "w") as file:
            np.savetxt(file, np.vstack([8 * corners, 2 + 0.2 * corners]), "v %g %g %g")
            np.savetxt(file, np.vstack([faces, 8 + faces[:, ::-1]]), "f %d %d %d %d")
        # It leaves a splinter of the block at a corner, which is smaller than a crumb.
        cutter = "cutter.obj"
        with open(cutter, "w") as file:
            np.savetxt(file, np.vstack([np.zeros(3), 26.5 * np.eye(3)]) - 1, "v %g %g %g")
            file.write("f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n")
        grid = ("--bounds", 0, 0, 0, 8, 8, 8, "-r", 64)
        self.report("solidify", "bubbly.obj", *grid, "-o", "block.npy")
        self.report("solidify", cutter, *grid, "-o", "cutter.npy")
        block, cut = np.load("block.npy") > 0, np.load("cutter.npy") > 0
        self.assertEqual((np.sum(~block), np.sum(~cut)), (0, 10))
        for command, expected in (("subtract", block & ~cut), ("intersect", block & cut), ("union", block | cut)):
            for field in ((), ("--field",)):
                self.report(command, "bubbly.obj", cutter, "--solidify", *grid, *field, "-o", "out.npy")
                self.assertTrue(np.array_equal(np.load("out.npy") >= 0.5, expected), (command, field))

    def test_nothing_is_lost_where_cubes_only_touch(self):
        left = write_obj("left.obj", box((0, 0, 0), (1, 1, 1)))
        right = write_obj("right.obj", box((1, 0, 0), (2, 1, 1)))
        for words in (("intersect", left, right), ("intersect", right, left), ("subtract", left, left)):
            said = self.report(*words, "-r", 32, "-o", "out.npy")
            self.assertEqual((said["inside"], said["lost"]), (0, 0))


class StrayStrokesTest(CommandLineTest):
    def test_a_far_speck_sets_neither_grid_nor_thickness(self):
        said = self.report("solidify", FAULTS / "stray_far.obj", "-r", 32, "-o", "out.npy")
        self.assertEqual((said["shape"], said["inside"]), ([32, 32, 32], 32**3))
        self.assertAlmostEqual(said["volume"], 1)
        self.assertIn("dropped 1 stray speck", " ".join(said["warnings"]))
        self.assertAlmostEqual(self.report("solidify", FAULTS / "stray_far.obj", "--fit", 10, "-r", 32,
                                           "-o", "out.npy")["volume"], 1000)

    def test_specks_at_any_distance_change_nothing_in_a_freehand_sketch_or_a_wire(self):
        rings = wobbly([ring((0, 0, 0), 1, normal, phase=0.3) for normal in np.eye(3)], 0.01)
        wire = [np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [1, 1, 1]], float)]
        specks = [dash((5000, 0, 0), 0.1), dash((0, 0, -30), 0.05), dash((1.3, 1.3, -0.9), 0.01)]
        for strokes in (rings, wire):
            self.report("solidify", write_obj("clean.obj", strokes), "-r", 48, "-o", "clean.npy")
            said = self.report("solidify", write_obj("specked.obj", strokes + specks), "-r", 48, "-o", "specked.npy")
            self.assertIn("dropped 3 stray specks", " ".join(said["warnings"]))
            self.assertTrue(np.array_equal(np.load("clean.npy"), np.load("specked.npy")))

    def test_a_far_speck_does_not_stretch_the_snap_distance_of_a_fitted_sketch(self):
        cubes = [*box((0, 0, 0), (1, 1, 1)), *box((1.5, 0, 0), (2.5, 1, 1)), dash((300, 0, 0), 0.01)]
        said = self.report("solidify", write_obj("cubes.obj", cubes), "--fit", 25, "--snap", 0.1, "-r", 50,
                           "-o", "out.npy")
        self.assertEqual((round(said["volume"]), said["pieces"]), (2000, 2))

    def test_a_dot_that_is_drawn_as_a_ring_is_a_speck_far_away(self):
        disc = [ring((0, 0, 0), 1)]
        self.report("solidify", write_obj("clean.obj", disc), "-r", 48, "-o", "clean.npy")
        dotted = write_obj("dot.obj", disc + [ring((300, 0, 9), 0.01)])
        said = self.report("solidify", dotted, "-r", 48, "-o", "dot.npy")
        self.assertIn("dropped 1 stray speck", " ".join(said["warnings"]))
        self.assertTrue(np.array_equal(np.load("clean.npy"), np.load("dot.npy")))

    def test_a_sketch_of_short_dashes_keeps_them(self):
        dashes = write_obj("dashes.obj", [dash((x, 0, 0), 0.05) for x in range(6)])
        self.assertEqual(self.report("solidify", dashes, "--thickness", 0.1, "-o", "out.npy")["pieces"], 6)


class SwellingTest(CommandLineTest):
    def test_a_slender_body_that_swells_is_reported(self):
        said = self.report("solidify", FAULTS / "cube_long.obj", "-o", "out.vdb")
        self.assertRegex(" ".join(said["warnings"]), "thicker than it was drawn.*--thickness")
        said = self.report("solidify", FAULTS / "cube_long.obj", "-r", 4000, "--thickness", 0.5, "-o", "out.vdb")
        self.assertEqual((round(said["volume"]), said["warnings"]), (1000, []))

    def test_so_are_a_stouter_bar_and_a_plate(self):
        for sizes in ((1000, 7, 7), (100, 100, 0.6)):
            said = self.report("solidify", write_obj("thin.obj", box((0, 0, 0), sizes)), "-o", "out.vdb")
            self.assertIn("thicker than it was drawn", " ".join(said["warnings"]))

    def test_a_sheet_is_meant_to_swell(self):
        disc = write_obj("disc.obj", [ring((0, 0, 0), 1)])
        self.assertEqual(self.report("solidify", disc, "-r", 64, "-o", "out.vdb")["warnings"], [])

    def test_flat_lids_stay_flat_on_shallow_walls(self):
        self.report("solidify", FAULTS / "saucer.obj", "-r", 96, "-o", "out.obj")
        heights = read_mesh("out.obj")[0][:, 2]
        np.testing.assert_allclose([heights.min(), heights.max()], [0, 0.8], atol=2e-3)

    def test_so_do_lids_that_are_slightly_warped(self):
        def warped(line):
            if not line.startswith("v "):
                return line
            x, y, z = map(float, line.split()[1:4])
            return f"v {x} {y} {z + 0.01 * np.cos(2 * np.arctan2(y, x))}"

        Path("warped.obj").write_text("\n".join(map(warped, (FAULTS / "saucer.obj").read_text().splitlines())))
        self.report("solidify", "warped.obj", "-r", 96, "-o", "out.obj")
        heights = read_mesh("out.obj")[0][:, 2]
        np.testing.assert_allclose([heights.min(), heights.max()], [-0.01, 0.81], atol=0.03)


class SeparateThingsTest(CommandLineTest):
    def test_balls_in_rows_stay_balls(self):
        many = [ring(3 * np.array(place), 1, normal, segments=32)
                for place in np.ndindex(4, 4, 4) for normal in np.eye(3)]
        for sketch, count in ((FAULTS / "eight_balls.obj", 8), (write_obj("many.obj", many), 64)):
            said = self.report("solidify", sketch, "-r", 128, "-o", "out.vdb")
            self.assertEqual((said["pieces"], said["warnings"]), (count, []))
            self.assertAlmostEqual(said["volume"] / count, 4 * pi / 3, delta=0.03)

    def test_a_mesh_that_is_far_too_large_is_refused(self):
        cube = write_obj("cube.obj", box((0, 0, 0), (1, 1, 1)))
        slant = [[1, 1, 0], [0, 1e-3, 0], [0, 0, 1]]
        wall = write_obj("wall.obj", [edge @ slant for edge in box((0, 0, 0), (1, 1, 1))])
        for words in (("solidify", cube), ("union", cube, cube, "--solidify"), ("voxelize", wall)):
            self.assert_refused(run(*words, "-r", 32768, "-o", "out.stl"), "lower the resolution")
        # The voxels of that grid would take 12 GB. The unit is the kilobyte.
        self.assertLess(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, 3 << 20)


if __name__ == "__main__":
    main()
