"""The Python module gives the results of the command line, to the last bit."""

import re
import warnings
from pathlib import Path

import numpy as np
import soapwire
from command_line import CASES, EXAMPLES, CommandLineTest, main
from shapes import CUBE_EDGES, ring, write_curves

BOAT, BALL, BLOCK = (EXAMPLES / f"{name}.obj" for name in ("boat", "ball", "block"))
PROJECT = CASES.parent / "kept/version-2.soapwire"


def flags(options):
    """Turns keyword options into the words of a command."""
    words = []
    for name, value in options.items():
        words.append("--" + name.replace("_", "-"))
        if name in ("open", "boundary"):
            words.append(",".join(map(str, value)))
        elif value is not True:
            words.extend(value if name == "bounds" else [value])
    return words


def without_advice(messages):
    """Cuts the remedies out of warnings, since they name flags only on the command line."""
    return [re.sub(r" \([a-z-].*\)$", "", str(message)) for message in messages]


class SameResultsTest(CommandLineTest):
    def setUp(self):
        super().setUp()
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("ignore", soapwire.SoapwireWarning)

    def assert_same(self, voxels, *words):
        report = self.report(*words, "-o", "expected.npy")
        np.testing.assert_array_equal(voxels.array, np.load("expected.npy"))
        for name in ("shape", "origin", "voxel_size", "layer_height", "inside", "pieces", "lost"):
            np.testing.assert_array_equal(getattr(voxels, name), report[name], name)
        np.testing.assert_allclose(voxels.volume, report["volume"], rtol=1e-14)
        return report

    def compare(self, file, making, sampling, command="voxelize"):
        """Compares the voxels and the warnings for one input, and returns the voxels."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            voxels = soapwire.read(file, solidify=command == "solidify", **making).voxelize(**sampling)
        report = self.assert_same(voxels, command, file, *flags(making), *flags(sampling))
        self.assertEqual(without_advice(warning.message for warning in caught), without_advice(report["warnings"]))
        return voxels

    def test_each_option_of_a_shape(self):
        gapped = write_curves("gapped.obj", [edge + 0.05 * (edge[::-1] - edge) for edge in CUBE_EDGES])
        for file, base, changes in [
            (BOAT, {}, [{"surface": "harmonic"}, {"surface": "smooth"}, {"fit": 50}]),
            (BOAT, {"surface": "smooth"}, [{"crease": 180}]),
            (CASES / "reading/dxf_closed_spline.dxf", {"fit": 10, "thickness": 1}, [{"tolerance": 0.05}]),
            (BLOCK, {"fit": 10}, [{"shell": 1}, {"offset": -0.5}, {"open": [0, 1]}, {"boundary": [0, 1, 2, 3]}]),
            (gapped, {"thickness": 1, "fit": 10, "snap": 0.3}, [{"snap": 1.5}, {"thickness": "auto"}]),
            (CASES / "thin/nearly_flat_loop.obj", {}, [{"thickness": 0.2}, {"strokes": "paint"}]),
            (CASES / "facing/inside_out.stl", {}, [{"fill": "nonzero"}, {"orient": True}, {"flip": True}]),
            (CASES / "facing/cube_two_faces_flipped.obj", {}, [{"wireframe": True}]),
            (CASES / "reading/blender_edges_one_face.obj", {"thickness": 0.2}, [{"mesh": True}]),
        ]:
            plain = self.compare(file, base, {"resolution": 40})
            for change in changes:
                with self.subTest(file=file, **change):
                    changed = self.compare(file, base | change, {"resolution": 40})
                    self.assertFalse(np.array_equal(changed.array, plain.array) and changed.volume == plain.volume)

    def test_each_option_of_a_grid(self):
        for sampling in [{}, {"voxel_size": 0.3}, {"bounds": (-1, -1, -1, 2, 1, 0.5)}, {"layer_height": 0.2},
                         {"output_up": "z"}, {"up": "z", "output_up": "y", "bounds": (-1, -1, -1, 2, 1, 0.5)},
                         {"field": True, "resolution": 30}]:
            with self.subTest(**sampling):
                self.compare(BOAT, {"open": [0]}, sampling)

    def test_solidify_chooses_its_thickness_for_the_grid(self):
        wire = write_curves("wire.obj", [*CUBE_EDGES, [(1, 1, 1), (2, 2, 2)]])
        for sampling in [{}, {"resolution": 30}, {"voxel_size": 0.05, "output_up": "z"}]:
            self.compare(wire, {}, sampling, "solidify")
        self.compare(wire, {"thickness": 0}, {"resolution": 60}, "solidify")
        self.compare(CASES / "thin/nearly_flat_loop.obj", {"strokes": "paint", "thickness": 0}, {"resolution": 30})

    def test_a_project_keeps_the_settings_that_are_not_given(self):
        self.report("solidify", BOAT, "--shell", 0.2, "--crease", 20, "-r", 40, "-o", "boat.soapwire")
        for making in [{}, {"surface": "minimal"}, {"shell": 0, "thickness": 0}, {"open": [1]}]:
            with self.subTest(**making):
                self.compare("boat.soapwire", making, {})
        self.compare(PROJECT, {}, {})
        self.compare(PROJECT, {}, {}, "solidify")

    def test_booleans(self):
        files = [BALL, write_curves("ring.obj", [2 * ring()]), write_curves("cube.obj", CUBE_EDGES)]
        a, b, c = (soapwire.read(file, solidify=True) for file in files)
        for command, shape in [("union", a | b | c), ("intersect", a & (b & c)), ("subtract", a - b - c)]:
            self.assert_same(shape.voxelize(48), command, *files, "--solidify", "-r", 48)
        shapes = [soapwire.read(file) for file in files]
        for command in ("union", "intersect", "subtract"):
            voxels = getattr(soapwire, command)(*shapes, blend=True).voxelize(24, field=True)
            self.assert_same(voxels, command, *files, "--blend", "--field", "-r", 24)

    def test_curves_from_arrays(self):
        curves = [*(edge + 0.05 * (edge[::-1] - edge) for edge in CUBE_EDGES), 0.4 * ring() + 2]
        options = {"surface": "smooth", "thickness": "auto", "fit": 10, "snap": 0.6, "open": [2]}
        self.assert_same(soapwire.from_curves(curves, **options).voxelize(50),
                         "voxelize", write_curves("curves.obj", curves), *flags(options), "-r", 50)

    def test_winding_numbers(self):
        options = {"open": [0], "thickness": "auto"}
        shape = soapwire.read(BOAT, **options)
        points = np.random.default_rng(1).uniform(*shape.bounds, (2000, 3))
        np.save("points.npy", points)
        self.report("winding", BOAT, *flags(options), "--points", "points.npy", "-o", "w.npy")
        np.testing.assert_array_equal(shape.winding_numbers(points), np.load("w.npy"))

    def test_loops(self):
        self.report("loops", BOAT, "-o", "boat.cycle")
        for file, options in [(BOAT, {"open": [3], "fit": 7}), (BOAT, {"loops": "boat.cycle"}), (PROJECT, {})]:
            loops = [vars(loop) | {"points": loop.points.tolist()} for loop in soapwire.read(file, **options).loops()]
            self.assertEqual(loops, self.report("loops", file, *flags(options))["loops"])

    def test_files(self):
        shape = soapwire.read(BOAT, solidify=True)
        for name, options in [("a.vdb", {}), ("b.vdb", {"level_set": True}), ("c.nrrd", {"field": True}), ("d.vox", {}),
                              ("e.stl", {}), ("f.ply", {"simplify": 0}), ("g.obj", {"simplify": 0.05}),
                              ("h.soapwire", {})]:
            with self.subTest(name):
                expected = self.report("solidify", BOAT, "-r", 32, "-o", name, *flags(options))
                written = Path(name).read_bytes()
                Path(name).unlink()
                self.assertEqual(shape.export(Path(name), 32, **options).inside, expected["inside"])
                self.assertEqual(Path(name).read_bytes(), written)
        self.assertEqual(shape.export("layers/", 32).shape[2], len(list(Path("layers").glob("*.png"))))

    def test_a_file_has_the_unit_of_its_project(self):
        self.report("voxelize", PROJECT, "-o", "expected.nrrd")
        soapwire.read(PROJECT).export("made.nrrd")
        self.assertIn(b'"mm"', Path("made.nrrd").read_bytes())
        self.assertEqual(Path("made.nrrd").read_bytes(), Path("expected.nrrd").read_bytes())

    def test_meshes(self):
        self.report("solidify", BOAT, "-r", 32, "-o", "boat.obj")
        rows = [line.split() for line in Path("boat.obj").read_text().splitlines()]
        vertices, triangles = soapwire.read(BOAT, solidify=True).mesh(32)
        np.testing.assert_array_equal(vertices, [list(map(float, row[1:])) for row in rows if row[0] == "v"])
        np.testing.assert_array_equal(triangles + 1, [list(map(int, row[1:])) for row in rows if row[0] == "f"])


if __name__ == "__main__":
    main()
