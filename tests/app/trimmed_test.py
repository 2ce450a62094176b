"""Trimmed NURBS in OBJ files, against closed forms."""

from math import asin, pi, sqrt
from pathlib import Path

import numpy as np
from command_line import CommandLineTest, main, run

CIRCLE = [(x, y, sqrt(0.5) if x and y else 1)
          for x, y in [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]]
KNOTS = "parm u 0 0 0 1 1 2 2 3 3 4 4 4\n"


def circle(radius):
    """A trimming curve about the origin of the (u, v) plane."""
    points = "".join(f"vp {radius * x} {radius * y} {w}\n" for x, y, w in CIRCLE)
    return points + "cstype rat bspline\ndeg 2\ncurv2 -9 -8 -7 -6 -5 -4 -3 -2 -1\n" + KNOTS + "end\n"


def plate(height, facing, trims):
    """A square of side 6, on which u and v are x and y, or x and -y."""
    points = "".join(f"v {x} {y * facing} {height}\n" for y in (-3, 3) for x in (-3, 3))
    return points + f"cstype bezier\ndeg 1 1\nsurf -3 3 -3 3 -4 -3 -2 -1\nparm u -3 3\nparm v -3 3\n{trims}end\n"


def tube(radius, facing):
    points = "".join(f"v {radius * x} {radius * y * facing} {z} {w}\n" for z in (0, 1) for x, y, w in CIRCLE)
    indices = " ".join(str(i - 18) for i in range(18))
    return points + f"cstype rat bspline\ndeg 2 1\nsurf 0 4 0 1 {indices}\n{KNOTS}parm v 0 0 1 1\nend\n"


def write(*parts):
    Path("part.obj").write_text("".join(parts))
    return "part.obj"


class TrimmedTest(CommandLineTest):
    def winding(self, file, points):
        np.save("points.npy", np.array(points, float))
        return np.array(self.report("winding", file, "--points", "points.npy")["values"])

    def test_a_washer_closes_whichever_way_its_loops_run(self):
        file = write(circle(2), circle(1), plate(1, 1, "trim 0 4 1\nhole 0 4 2\n"),
                     plate(0, -1, "trim 4 1.3 1 1.3 0 1\nhole 4 0 2\n"), tube(2, 1), tube(1, -1))
        self.assertEqual(self.report("info", file)["boundary_edges"], 0)
        said = self.report("voxelize", file, "-r", 200, "-o", "out.npy")
        self.assertEqual((said["shape"], said["warnings"]), ([200, 200, 50], []))
        radii = np.hypot(*((np.indices((200, 200)) + 0.5) / 50 - 2))
        np.testing.assert_array_equal(np.load("out.npy"), np.repeat((abs(radii - 1.5) < 0.5)[..., None], 50, 2))

    def test_a_hole_needs_no_outline(self):
        file = write(circle(1), plate(0, 1, "hole 0 4 1\n"))
        square, disc = asin(9 / 10) / pi, (1 - sqrt(0.5)) / 2
        values = self.winding(file, [[0, 0, -1], [0, 0, 1]])
        np.testing.assert_allclose(values, [square - disc, disc - square], atol=1e-3)

    def test_a_surface_may_be_trimmed_into_pieces(self):
        file = write(circle(3), circle(2), circle(1), plate(0, 1, "trim 0 4 1\nhole 0 4 2\ntrim 0 4 3\n"))
        jumps = [np.subtract(*self.winding(file, [[x, 0.1, -1e-6], [x, 0.1, 1e-6]])) for x in (0.5, 1.5, 2.5)]
        np.testing.assert_allclose(jumps, [1, 0, 1], atol=1e-4)

    def test_faulty_loops_are_refused(self):
        for trims, cause in (("trim 0 3 1\n", "does not close"), ("trim 0 4 2\n", "no trimming curve 2"),
                             ("trim 5 6 1\n", "outside its knots")):
            self.assert_refused(run("info", write(circle(1), plate(0, 1, trims))), cause)


if __name__ == "__main__":
    main()
