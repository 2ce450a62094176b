"""`--accuracy` and long boundaries on the command line, against summed solid angles."""

from pathlib import Path

import numpy as np
from command_line import EXAMPLES, CommandLineTest, main, run
from sketches import read_mesh, summed_solid_angles


class AccuracyTest(CommandLineTest):
    def setUp(self):
        super().setUp()
        self.report("surface", EXAMPLES / "ball.obj", "-o", "ball.obj", "--samples", 8)
        vertices, triangles, _ = read_mesh("ball.obj")
        self.random = np.random.default_rng(1)
        corners = vertices[triangles[self.random.random(len(triangles)) > 0.2]].reshape(-1, 3)
        self.vertices = corners + self.random.normal(size=corners.shape) * 1e-3 * np.ptp(corners)
        self.triangles = np.arange(len(corners)).reshape(-1, 3)
        lines = ["v {!r} {!r} {!r}".format(*vertex) for vertex in self.vertices.tolist()]
        Path("soup.obj").write_text("\n".join(lines + ["f {} {} {}".format(*face) for face in self.triangles + 1]))

    def exact(self, points):
        return np.array([summed_solid_angles(self.vertices, self.triangles, point) for point in points])

    def test_points_keep_their_order_and_accuracy_on_any_number_of_threads(self):
        points = self.random.uniform(self.vertices.min(0), self.vertices.max(0), (60000, 3))
        points[1000:3000] = points[0]
        points[200] *= 1e9
        np.save("points.npy", points)
        exact = self.exact(points[::200])
        for accuracy, words in ((1e-9, ()), (1e-3, ("--accuracy", 1e-3))):
            for threads in (1, 2):
                self.report("winding", "soup.obj", "--points", "points.npy", "-o", f"{threads}.npy",
                            "--threads", threads, *words)
            np.testing.assert_array_equal(np.load("1.npy"), np.load("2.npy"))
            np.testing.assert_allclose(np.load("1.npy")[::200], exact, rtol=0, atol=accuracy)

    def test_a_field_is_within_its_accuracy_and_has_the_same_inside(self):
        said = self.report("voxelize", "soup.obj", "-r", 40, "--field", "--accuracy", 0.01, "-o", "field.npy")
        self.assertEqual(said["inside"], self.report("voxelize", "soup.obj", "-r", 40, "-o", "out.npy")["inside"])
        field = np.load("field.npy")
        centres = (np.indices(field.shape).reshape(3, -1).T + 0.5) * said["voxel_size"] + said["origin"]
        errors = abs(field.ravel()[::211] - self.exact(centres[::211]))
        self.assertTrue(1e-6 < errors.max() < 0.01)

    def test_a_slice_is_within_its_accuracy(self):
        for axis in "xz":
            self.report("slice", "soup.obj", "--axis", axis, "-o", "exact.npy")
            self.report("slice", "soup.obj", "--axis", axis, "--accuracy", 1e-3, "-o", "rough.npy")
            np.testing.assert_allclose(np.load("rough.npy"), np.load("exact.npy"), rtol=0, atol=1e-3)

    def test_an_impossible_accuracy_is_refused_or_warned_of(self):
        for accuracy in (0, -1, "nan", "fine"):
            self.assert_refused(run("slice", "soup.obj", "-o", "out.npy", "--accuracy", accuracy), "--accuracy", 2)
        said = self.report("slice", "soup.obj", "-o", "out.npy", "-r", 8, "--accuracy", 1e-14)
        self.assertIn("cannot be promised", " ".join(said["warnings"]))


if __name__ == "__main__":
    main()
