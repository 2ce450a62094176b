"""Faces with holes, tubes and lofts, and the crossings of strokes that share points."""

from math import cos, pi, sin, sqrt

import numpy as np

from command_line import CASES, CommandLineTest, main
from sketches import box, genus, is_closed_manifold, mesh_volume, read_mesh, ring, summed_solid_angles
from sketches import wobbly, write_obj

HEIGHTS = np.linspace(0, 3, 7)


def profile(height):
    return 1 + 0.4 * np.sin(2 * height)


def turned_volume(radius):
    return 3 * pi * np.mean(radius(np.linspace(0, 3, 3001)) ** 2)


def rectangle(x, y, z):
    return np.array([[-x, -y, z], [x, -y, z], [x, y, z], [-x, y, z], [-x, -y, z]])


def bend(angles, radius):
    return [ring((3 * cos(a), 0, 3 * sin(a)), radius(a), (-sin(a), 0, cos(a))) for a in angles]


def drilled_shaft():
    mouth = ring((0, 0, 1.5), 0.4, (1, 0, 0))
    walls = [mouth + np.outer(side * np.sqrt(1 - mouth[:, 1] ** 2), (1, 0, 0)) for side in (1, -1)]
    across = np.linspace(-0.4, 0.4, 4001)
    bore = 0.8 * np.mean(4 * np.sqrt((0.16 - across**2).clip(0) * (1 - across**2)))
    return [ring((0, 0, 0), 1), ring((0, 0, 3), 1)] + walls, 3 * pi - bore, 1


def bead(radii):
    rings = [ring((0, 0, 0), 1, axis) for axis in np.eye(3)]
    rings += [ring(np.full(3, side * sqrt(0.94 / 3)), sqrt(0.06), (1, 1, 1)) for side in (1, -1)]
    return [stroke * radii for stroke in rings], 4 * pi / 3 * 0.94**1.5 * np.prod(radii), 1


SEAM = np.linspace(0, 3, 33)
VASE = [ring((0, 0, h), profile(h), phase=h) for h in HEIGHTS]
# The strokes, the volume and the number of handles.
SOLIDS = {
    "cone": ([ring((0, 0, 0), 1), [(1, 0, 0), (0, 0, 2)]], 2 * pi / 3, 0),
    "pyramid": ([rectangle(1, 1, 0), [(1, 1, 0), (0, 0, 2)]], 8 / 3, 0),
    "washer": ([ring((0, 0, h), r) for h in (0, 0.3) for r in (1, 2)], 0.9 * pi, 1),
    "vase": (VASE, turned_volume(profile), 0),
    "vase from a seam": (
        [ring((0, 0, h), profile(h)) for h in (0, 3)] + [np.c_[profile(SEAM), 0 * SEAM, SEAM]],
        turned_volume(profile),
        0,
    ),
    "hollow vase": (
        VASE + [ring((0, 0, h), profile(h) - 0.15) for h in HEIGHTS],
        turned_volume(profile) - turned_volume(lambda h: profile(h) - 0.15),
        1,
    ),
    "horn": (bend(np.linspace(0, 2, 5), lambda a: 1 - 0.2 * a), 5 * pi * (1 - 0.6**3), 0),
    "torus": (bend(np.arange(8) * pi / 4, lambda a: 1), 6 * pi**2, 1),
    "two rectangles": ([rectangle(2, 1, 0), rectangle(1, 1.5, 2)], 44 / 3, 0),
    "cup": ([ring((0, 0, h), r) for h, r in ((0, 1), (3, 1), (3, 0.8), (0.3, 0.8))], (3 - 0.64 * 2.7) * pi, 0),
    "stepped shaft": ([ring((0, 0, h), r) for h, r in ((0, 1), (1, 1), (1, 0.5), (3, 0.5))], 1.5 * pi, 0),
    "boss": (box((0, 0, 0), (4, 4, 1)) + box((1, 1, 1), (2, 2, 3)), 18, 0),
    "drawn hole": (box((-2, -2, 0), (2, 2, 1)) + wobbly([ring((0, 0, h), 1) for h in (0, 1)], 0.003), 16 - pi, 1),
    "drilled shaft": drilled_shaft(),
}


class FacesTest(CommandLineTest):
    def surface(self, strokes, *options):
        report = self.report("surface", write_obj("in.obj", strokes), "-o", "out.obj", "--samples", 32, *options)
        self.assertEqual(report["warnings"], [])
        return read_mesh("out.obj")[:2]

    def assert_solid(self, strokes, volume, handles, *options):
        vertices, triangles = self.surface(strokes, *options)
        self.assertTrue(is_closed_manifold(triangles))
        self.assertEqual(genus(triangles), handles)
        self.assertAlmostEqual(mesh_volume(vertices, triangles) / volume, 1, delta=0.01)

    def test_files_that_once_came_out_plugged_or_empty(self):
        for name, volume in {
            "holes/plate_square_hole.obj": 12,
            "holes/plate_round_hole.dxf": 16 - pi,
            "holes/block_with_pocket.obj": 28,
            "holes/cylinder_one_seam.dxf": 3 * pi,
            "holes/stacked_sections.obj": 3 * pi,
            "crossings/three_rings_sharing_three_points.obj": 2.904,
        }.items():
            with self.subTest(name):
                report = self.report("voxelize", CASES / name, "-r", 192, "-o", "out.npy")
                self.assertAlmostEqual(report["volume"] / volume, 1, delta=0.005)
                self.assertEqual(report["warnings"], [])

    def test_solids_are_closed_with_their_volumes_and_handles(self):
        for name, solid in SOLIDS.items():
            with self.subTest(name):
                self.assert_solid(*solid)

    def test_pose_scale_and_order_change_nothing(self):
        turn = np.linalg.qr(np.random.default_rng(2).normal(size=(3, 3)))[0]
        for name, (strokes, volume, handles) in SOLIDS.items():
            with self.subTest(name):
                moved = [30 * np.array(stroke)[:: (-1) ** i] @ turn + 500 for i, stroke in enumerate(strokes)]
                self.assert_solid(moved[::-1], 30**3 * volume, handles)

    def test_holes_in_curved_faces(self):
        for radii in ((1, 1, 1), (2, 1, 1.3)):
            with self.subTest(radii):
                self.assert_solid(*bead(radii), "--surface", "smooth")

    def test_a_stack_branches(self):
        trunk = [ring((0, 0, h), 2) * (1, 0.5, 1) for h in (0, 1)]
        legs = [ring((side * (1 + 0.2 * h), 0, h), 0.8) for side in (-1, 1) for h in (2.2, 3.2)]
        vertices, triangles = self.surface(trunk + legs)
        self.assertTrue(is_closed_manifold(triangles))
        self.assertEqual(genus(triangles), 0)
        for point, inside in (((0, 0, 1.2), 1), ((1.3, 0, 1.9), 1), ((-1.3, 0, 1.9), 1), ((0, 0, 2.1), 0)):
            self.assertAlmostEqual(summed_solid_angles(vertices, triangles, point), inside)

    def test_a_long_stack_needs_no_repair(self):
        write_obj("in.obj", [ring((0, 0, i / 2), 1 + 0.4 * sin(i), phase=i, segments=32) for i in range(600)])
        self.assertEqual(self.report("info", "in.obj")["repairs"], [])
        self.assertEqual(len({loop["face"] for loop in self.report("loops", "in.obj")["loops"]}), 601)

    def test_a_barrel_with_equal_ends_gets_lids_and_no_bore(self):
        levels = ((0, 1), (1, 1.3), (2, 1))
        staves = [[(r * cos(a), r * sin(a), h) for h, r in levels] for a in np.arange(4) * pi / 2]
        self.assert_solid([ring((0, 0, h), r) for h, r in levels] + staves, 2 * pi / 3 * 3.99, 0, "--surface", "smooth")

    def test_separate_things_stay_separate(self):
        for name, strokes, faces in (
            ("side by side", [ring((0, 0, 0), 1), ring((3, 0, 1), 1)], 2),
            ("far apart", [ring((0, 0, 0), 1), ring((0, 0, 40), 1)], 2),
            ("linked", [ring((0, 0, 0), 1), ring((1, 0, 0), 1, (0, 1, 0))], 2),
            ("two cans in line", [ring((0, 0, h), 1) for h in (0, 1, 10, 11)], 6),
            ("wheels", box((-3, -1, -2), (3, 1, 2)) + [ring((0, y, 0), 1, (0, 1, 0)) for y in (-1.5, 1.5)], 8),
        ):
            with self.subTest(name):
                loops = self.report("loops", write_obj("in.obj", strokes))["loops"]
                self.assertEqual(len({loop["face"] for loop in loops}), faces)

    def test_a_ring_that_leads_nowhere_is_named(self):
        write_obj("in.obj", box((0, 0, 0), (4, 4, 1)) + [ring((2, 2, 1), 1)])
        report = self.report("voxelize", "in.obj", "-r", 64, "-o", "out.npy")
        self.assertAlmostEqual(report["volume"], 16)
        self.assertIn("1 closed curve lies in a face", report["warnings"][0])

    def test_an_open_face_gives_the_summed_solid_angles_of_the_rest(self):
        plate = CASES / "holes" / "plate_round_hole.dxf"
        loops = self.report("loops", plate)["loops"]
        faces = [loop["face"] for loop in loops]
        self.assertEqual((len(faces), len(set(faces))), (10, 7))
        holed = next(i for i, face in enumerate(faces) if faces.count(face) == 2)
        self.report("surface", plate, "--open", holed, "-o", "out.obj")
        vertices, triangles, groups = read_mesh("out.obj")
        self.assertEqual(groups, [f"loop_{faces.index(face)}" for face in range(7) if face != faces[holed]])
        points = np.random.default_rng(1).uniform(vertices.min(0) - 1, vertices.max(0) + 1, (60, 3))
        np.save("points.npy", points)
        values = self.report("winding", plate, "--open", holed, "--points", "points.npy")["values"]
        for point, value in zip(points, values):
            self.assertAlmostEqual(value, summed_solid_angles(vertices, triangles, point), places=8)

    def test_lines_through_rims_and_tips_leave_no_streak(self):
        strokes = SOLIDS["cone"][0] + [np.array(stroke) + (3, 0, 0) for stroke in SOLIDS["cup"][0]]
        low = np.array([-1.525, -1.525, -0.53])
        bounds = [*low, 4.525, 1.525, 3.52]
        self.report("voxelize", write_obj("in.obj", strokes), "--voxel-size", 0.05, "--bounds", *bounds, "-o", "v.npy")
        voxels = np.load("v.npy")
        x, y, z = low[:, None, None, None] + 0.05 * (np.indices(voxels.shape) + 0.5)
        cone = np.minimum(z, 1 - z / 2 - np.hypot(x, y))
        radius = np.hypot(x - 3, y)
        cup = np.minimum.reduce([z, 3 - z, 1 - radius, np.maximum(radius - 0.8, 0.3 - z)])
        depth = np.maximum(cone, cup)
        self.assertEqual(np.count_nonzero((voxels != (depth > 0)) & (abs(depth) > 0.002)), 0)

    def test_a_marked_rim_opens_the_lid_and_not_the_wall(self):
        loops = self.report("loops", write_obj("in.obj", VASE), "--boundary", 6)["loops"]
        self.assertEqual([loop["sources"] for loop in loops if loop["open"]], [[6]])

    def test_projects_and_lists_of_loops_keep_the_faces(self):
        write_obj("in.obj", SOLIDS["cone"][0] + [np.array(stroke) + (5, 0, 0) for stroke in SOLIDS["washer"][0]])
        self.report("convert", "in.obj", "-o", "saved.soapwire")
        self.report("loops", "in.obj", "-o", "saved.cycle")
        calls = (["in.obj"], ["saved.soapwire"], ["in.obj", "--loops", "saved.cycle"])
        self.assertEqual(len({self.report("voxelize", *call, "-o", "out.npy")["inside"] for call in calls}), 1)

    def test_crossings_are_joined_in_drawings_and_not_in_wireframes(self):
        ball = wobbly([ring((0, 0, 0), 1, axis) for axis in np.eye(3)], 0.006)
        self.assertEqual(self.report("info", write_obj("ball.obj", ball))["loops"], 8)
        boxes = box((0, 0, 0), (2, 2, 1)) + box((1, 1, 1), (3, 3, 2))
        self.assertEqual(self.report("info", write_obj("boxes.obj", boxes))["curves"], 24)

    def test_exact_surfaces_and_tips(self):
        base = ring((0, 0, 0), 1)
        self.assert_solid([base] + [[base[i], (0, 0, 2)] for i in (0, 32, 64)], 2 * pi / 3, 0, "--surface", "smooth")
        vertices, _ = self.surface([ring((0, 0, 0), 1, axis) for axis in np.eye(3)], "--surface", "smooth")
        # Only the chords of the rings are off the sphere.
        self.assertLess(abs(np.linalg.norm(vertices, axis=1) - 1).max(), 1.01 * (1 - cos(pi / 96)))


if __name__ == "__main__":
    main()
