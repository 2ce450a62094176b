"""Smooth patches on the command line."""

import math

from command_line import CASES, EXAMPLES, CommandLineTest, main, run


class SmoothTest(CommandLineTest):
    def volume(self, path, *options):
        return self.report("voxelize", path, "-r", 192, "-o", "out.npy", *options)["volume"]

    def test_round_things_that_once_came_out_pinched(self):
        can, wing = CASES / "round" / "cylinder_four_seams.dxf", CASES / "round" / "wing.obj"
        self.assertAlmostEqual(self.volume(can, "--surface", "smooth") / (3 * math.pi), 1, delta=0.005)
        self.assertAlmostEqual(self.volume(wing, "--surface", "smooth") / (5 * math.pi), 1, delta=0.02)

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
