"""Smooth patches on the command line."""

import math

import numpy as np
from command_line import CASES, EXAMPLES, CommandLineTest, main, run
from sketches import write_obj


class SmoothTest(CommandLineTest):
    def volume(self, path, *options):
        return self.report("voxelize", path, "-r", 192, "-o", "out.npy", *options)["volume"]

    def test_round_things_that_once_came_out_pinched(self):
        can, wing = CASES / "round" / "cylinder_four_seams.dxf", CASES / "round" / "wing.obj"
        self.assertAlmostEqual(self.volume(can, "--surface", "smooth") / (3 * math.pi), 1, delta=0.005)
        self.assertAlmostEqual(self.volume(wing, "--surface", "smooth") / (5 * math.pi), 1, delta=0.02)

    def test_a_body_that_is_smooth_all_round_may_bulge_far_past_its_curves(self):
        slopes = np.linspace(0, math.pi, 49)
        meridians = [np.column_stack([np.outer(np.sin(slopes), (np.cos(turn), np.sin(turn))), 1.5 * np.cos(slopes)])
                     for turn in np.arange(3) * 2 * math.pi / 3]
        said = self.report("solidify", write_obj("egg.obj", meridians), "-r", 64, "-o", "out.vdb")
        self.assertEqual(said["warnings"], [])
        self.assertAlmostEqual(said["volume"] / (2 * math.pi), 1, delta=0.1)

    def test_soap_films_stay_the_default(self):
        self.assertAlmostEqual(self.volume(CASES / "round" / "cylinder_four_seams.dxf"), 6.98, delta=0.03)

    def test_a_project_keeps_its_surface(self):
        options = ["--surface", "smooth", "--crease", 20]
        self.report("convert", EXAMPLES / "boat.obj", "-o", "boat.soapwire", *options)
        self.assertEqual(self.volume("boat.soapwire"), self.volume(EXAMPLES / "boat.obj", *options))
        self.assertNotEqual(self.volume("boat.soapwire"), self.volume("boat.soapwire", "--crease", 120))

    def test_a_crease_angle_needs_smooth_patches(self):
        warnings = self.report("info", EXAMPLES / "ball.obj", "--crease", 10)["warnings"]
        self.assertIn("--crease has no effect", warnings[0])
        self.assert_refused(run("info", EXAMPLES / "ball.obj", "--crease", 200), "0 to 180", status=2)


if __name__ == "__main__":
    main()
